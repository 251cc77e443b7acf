/* global test, expect */
const { mocker } = require('mockweave')
const full = require('mockweave/full')
const { collection, factories } = require('mockweave/testing')
const define = require('./schemas.cjs')

const mock = () =>
  mocker({ seed: 1 }).schema('user', { id: { incrementalId: 1 }, tags: { static: ['a'] } }, 2)

test('the core', () => {
  expect(mock().buildSync().user[1]).toStrictEqual({ id: 2, tags: ['a'] })
})

test('mockweave/testing', () => {
  const users = factories(mock()).user.buildList(2, { tags: [] })
  expect(collection(users).last()).toStrictEqual({ id: 2, tags: [] })
})

test('mockweave/full gives the data that it gives outside Jest', () => {
  const db = define(full.mocker({ seed: 1 })).buildSync()
  expect(JSON.parse(JSON.stringify(db))).toEqual(require('./expected.json'))
})

test("faker's dates are the test's own kind", () => {
  const [date] = full.mocker().schema('at', { faker: 'date.past' }, 1).buildSync().at
  expect(date).toBeInstanceOf(Date)
})

test('casual is found', () => {
  const [city] = full.mocker().schema('city', { casual: 'city' }, 1).buildSync().city
  expect(city).toMatch(/^[A-Z]/)
})
