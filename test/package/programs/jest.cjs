/* global test, expect */
const { mocker } = require('mockweave')
const { collection, factories } = require('mockweave/testing')

const mock = () =>
  mocker({ seed: 1 }).schema('user', { id: { incrementalId: 1 }, tags: { static: ['a'] } }, 2)

test('the core', () => {
  expect(mock().buildSync().user[1]).toStrictEqual({ id: 2, tags: ['a'] })
})

test('mockweave/testing', () => {
  const users = factories(mock()).user.buildList(2, { tags: [] })
  expect(collection(users).last()).toStrictEqual({ id: 2, tags: [] })
})
