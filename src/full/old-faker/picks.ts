import type { Faker } from '@faker-js/faker'
import { numeric } from './arguments'
import { number } from './numbers'

type List = readonly unknown[] | null

const DEFAULT_LIST = ['a', 'b', 'c']
const DEFAULT_OBJECT = { foo: 'bar', too: 'car' }
const JSON_KEYS = ['foo', 'bar', 'bike', 'a', 'b', 'name', 'prop']

export function modernElement(faker: Faker, list?: List): unknown {
  return faker.helpers.arrayElement(list ?? DEFAULT_LIST)
}

/** Old schemas pick from a table that is still empty, and count on getting `undefined`. */
export function element(faker: Faker, list?: List): unknown {
  return list?.length === 0 ? undefined : modernElement(faker, list)
}

export function elements(faker: Faker, list?: List, count?: number): unknown[] {
  return faker.helpers.arrayElements(list ?? DEFAULT_LIST, numeric(count))
}

export function shuffle(faker: Faker, list?: List, options?: { inplace?: false }): unknown[] {
  return faker.helpers.shuffle(list ?? [], options)
}

export function objectElement(faker: Faker, object?: object | null, field?: string): unknown {
  const entry = element(faker, Object.entries(object ?? DEFAULT_OBJECT)) as unknown[] | undefined
  return entry?.[field === 'key' ? 0 : 1]
}

function textOrNumber(faker: Faker): string | number {
  return faker.datatype.boolean() ? faker.string.sample() : number(faker)
}

export function mixedArray(faker: Faker, length?: number): (string | number)[] {
  return faker.helpers.multiple(() => textOrNumber(faker), { count: numeric(length) ?? 10 })
}

export function json(faker: Faker): string {
  return JSON.stringify(Object.fromEntries(JSON_KEYS.map((key) => [key, textOrNumber(faker)])))
}
