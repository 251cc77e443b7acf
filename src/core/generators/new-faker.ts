import type { Plain } from '../data/plain'

export interface Faker {
  rawDefinitions?: unknown
  readonly defaultRefDate: () => Date
  setDefaultRefDate(date: () => Date): void
}

type FakerClass = new (options: unknown) => Faker

/** Where faker 10 and 9 keep their source of numbers. */
export function randomizerOf(faker: Faker): unknown {
  const { fakerCore, _randomizer } = faker as { fakerCore?: Plain; _randomizer?: unknown }
  return fakerCore?.randomizer ?? _randomizer
}

/** Another faker of the same class, which has these options whatever a subclass does with them. */
export function newFaker<Own extends Faker>(faker: Own, options: { randomizer?: unknown }): Own {
  const Own = faker.constructor as FakerClass
  const Stock = stockClassOf(faker)
  if (!Stock || Stock === Own) return new Own(options) as Own
  try {
    const made = new Own(options)
    if (!options.randomizer || randomizerOf(made) === options.randomizer) return made as Own
  } catch {
    // Its constructor takes other arguments.
  }
  return Reflect.construct(Stock, [options], Own) as Own
}

/** `Faker`, or for an instance with no locale `SimpleFaker`. */
function stockClassOf(faker: Faker): FakerClass | undefined {
  const mark = 'rawDefinitions' in faker ? 'getMetadata' : 'seed'
  let found: FakerClass | undefined
  for (let each: object | null = faker; each; each = Object.getPrototypeOf(each)) {
    if (Object.hasOwn(each, mark)) found = each.constructor as FakerClass
  }
  return found
}
