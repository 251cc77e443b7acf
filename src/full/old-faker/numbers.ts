import type { Faker } from '@faker-js/faker'
import { numeric, optionsFrom } from './arguments'

const DEFAULT_MAX = 99_999

function inSteps(faker: Faker, argument: unknown, takes: string, precision: number): number {
  const given = optionsFrom<{ min?: number; max?: number; precision?: number }>([argument], {
    takes: [takes],
  })
  const from = given.min ?? 0
  const to = given.max ?? (from < DEFAULT_MAX ? DEFAULT_MAX : from + DEFAULT_MAX)
  const [min, max] = from > to ? [to, from] : [from, to]
  const multipleOf = given.precision ?? precision
  if (!Number.isInteger(multipleOf)) return faker.number.float({ min, max, multipleOf })
  // A range that holds no multiple, such as 0.1 to 0.9, gave the one below it.
  const lowest = Math.min(min, Math.floor(max / multipleOf) * multipleOf)
  return faker.number.int({ min: lowest, max, multipleOf })
}

export function number(faker: Faker, maxOrOptions?: unknown): number {
  return inSteps(faker, maxOrOptions, 'max', 1)
}

export function float(faker: Faker, precisionOrOptions?: unknown): number {
  return inSteps(faker, precisionOrOptions, 'precision', 0.01)
}

export function bigInt(faker: Faker, options?: Parameters<Faker['number']['bigInt']>[0]): bigint {
  return faker.number.bigInt(options ?? undefined)
}

/** A whole number from `min` up to, but not including, `max`. */
export function below(faker: Faker, max?: number, min?: number): number {
  return faker.number.int({ min: numeric(min) ?? 0, max: (numeric(max) ?? 32_768) - 1 })
}

/** A colour halfway between a random one and a base, which is black by default. */
export function color(faker: Faker, ...args: unknown[]): string {
  const takes = ['redBase', 'greenBase', 'blueBase']
  const base = optionsFrom(args, { takes })
  const channels = takes.map((name) => (faker.number.int(255) + Number(base[name] ?? 0)) >> 1)
  return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`
}
