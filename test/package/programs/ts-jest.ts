import { insert } from 'mockweave/db'
import mocker from 'mockweave/full'
import { load } from 'mockweave/node'
import { factories } from 'mockweave/testing'

test('typed rows, from every entry', async () => {
  const mock = mocker().schema('user', { name: { faker: 'person.firstName' } })
  const name: string = factories(mock).user.build().name
  expect(name).toMatch(/^[A-Z]/)
  expect((await load('model.yaml', { locale: 'de' })).buildSync().user).toHaveLength(3)
  expect(insert).toBeInstanceOf(Function)
})
