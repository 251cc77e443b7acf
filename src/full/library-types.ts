import type { Faker } from '@faker-js/faker'
import type { AnyFunction, Loose } from '../core/types/loose'
import type { Like } from './like/types'

/** Members that the type does not list are loose. */
type Open<T> = T & Record<string, Loose>

/** The methods that have kept their names and take their old arguments as well. */
interface OldArguments {
  commerce: 'price'
  company: 'name'
  date: 'between' | 'betweens' | 'birthdate' | 'future' | 'past' | 'recent' | 'soon' | DateName
  finance: 'accountNumber' | 'amount' | 'iban' | 'pin'
  image: 'dataUri'
  internet: 'displayName' | 'email' | 'exampleEmail' | 'password'
  location: 'latitude' | 'longitude' | 'nearbyGPSCoordinate' | Direction
  lorem: keyof Faker['lorem']
  number: 'float'
  phone: 'number'
}
type DateName = 'month' | 'weekday'
type Direction = 'direction' | 'cardinalDirection' | 'ordinalDirection'

type WithOldArguments<Module, Names> = {
  [Name in keyof Module]: Name extends Names
    ? Module[Name] extends AnyFunction
      ? Module[Name] & ((...args: Loose[]) => ReturnType<Module[Name]>)
      : never
    : Module[Name]
}

type Modules = {
  [Name in keyof Faker]: Name extends keyof OldArguments
    ? Open<WithOldArguments<Faker[Name], OldArguments[Name]>>
    : Faker[Name] extends AnyFunction
      ? Faker[Name]
      : Open<Faker[Name]>
}

/**
 * The faker of `mockweave/full`: modern faker as it is typed, with the old names loose. Declaration
 * files need it by name wherever a builder is exported.
 *
 * @example
 * const nickname = (faker: FullFaker): string => faker.internet.userName()
 */
export interface FullFaker extends Modules {
  [oldName: string]: Loose
}

/** What `mockweave/full` registers. chance is loose, as it ships no types of its own. */
export type BundledLibraries = {
  faker: FullFaker
  chance: Loose
  like: Like
  randexp: Open<new (pattern: RegExp | string, flags?: string) => Open<{ gen(): string }>>
}
