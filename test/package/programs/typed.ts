import mocker, { type InferDb } from 'mockweave'
import { api } from 'mockweave/api'
import { insert } from 'mockweave/db'
import { mocker as full } from 'mockweave/full'
import { write } from 'mockweave/node'
import { factories } from 'mockweave/testing'

const mock = mocker().schema('user', { role: { values: ['admin', 'member'] } }, 1)
export const db: InferDb<typeof mock> = mock.buildSync()
export const role: 'admin' | 'member' = factories(mock).user.build().role
// @ts-expect-error A role is not a number, and would be accepted as one if the types were lost.
export const wrong: number = db.user[0].role
export const served: 'admin' | 'member' = api(mock).db.user[0].role
export const at: Date = full().schema('a', { faker: 'date.past' }, 1).buildSync().a[0]
export const others = [insert, write]
