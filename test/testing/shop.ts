import { faker } from '@faker-js/faker/locale/en'
import { factories } from 'mockweave/testing'
import { loose } from '../support'

/** Factories that the tests can hand anything. */
export const looseFactories = (mock: any, config?: any): any => factories(mock, config)

/** The factory of one seeded entity. */
export const factoryOf = (schema: unknown, config?: object, count?: unknown) =>
  looseFactories(loose({ seed: 1 }).schema('row', schema, count), { row: config }).row

export const shop = (count = 0) =>
  loose({ seed: 42 })
    .addGenerator('faker', faker)
    .schema(
      'user',
      {
        id: { incrementalId: 1 },
        name: { faker: 'person.firstName()' },
        handle: ({ object }: any) => `@${object.name}`,
        role: { values: ['admin', 'member', 'guest'] },
        address: { city: { faker: 'location.city()' }, zip: { int: { min: 1000, max: 9999 } } },
        label: { template: '{{name}} of {{address.city}}' },
        tags: [{ values: ['a', 'b', 'c'], length: 3 }],
        joined: { date: { from: '2020-01-01', to: '2021-01-01' } },
      },
      count,
    )
    .schema('post', {
      id: { incrementalId: 1 },
      authorId: { hasOne: 'user', get: 'id' },
      title: { faker: 'lorem.words(2)' },
    })

export const pause = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms))

/** Stands for a database that gives out its own ids, and logs what it is asked. */
export function store(...entities: string[]) {
  const log: string[] = []
  let next = 100
  const config = Object.fromEntries(
    entities.map((entity) => [
      entity,
      {
        async create(row: any) {
          await pause()
          log.push(`+${entity} ${next}`)
          return { ...row, id: next++ }
        },
        destroy: async (row: any) => void log.push(`-${entity} ${row.id}`),
      },
    ]),
  )
  return { log, config }
}

/** What a promise rejects with. */
export const rejectionOf = (promise: Promise<unknown>): Promise<any> =>
  promise.then(
    () => Promise.reject(new Error('Nothing was thrown.')),
    (error) => error,
  )
