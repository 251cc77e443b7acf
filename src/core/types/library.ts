import type { Called } from './call'
import type { AnyFunction, KnownKeys, Loose, Loosen, Plain, Suggested } from './loose'
import type { At } from './path'

/** A library that was registered with its own `run`. One without is stored as itself. */
export type WithRun<Library, Input, Output> = {
  '~run': { library: Library; input: Input; output: Output }
}

type AnyRun = WithRun<unknown, unknown, unknown>

export type PatternLibrary = new (...args: Loose[]) => { gen(): string }

/**
 * The generators after `addGenerator`. A name that is not a literal cannot be recorded. `WithRun` is
 * spelt out, since a user's declaration file has no way to import it.
 */
export type WithGenerator<
  Generators,
  Name extends string,
  Library,
  Input,
  Output,
> = string extends Name
  ? Generators
  : Plain<
      Omit<Generators, Name> &
        Record<
          Name,
          [Output] extends [never]
            ? Library
            : { '~run': { library: Library; input: Input; output: Output } }
        >
    >

/** The generators that take only their own paths. Anything else under their names is data or a field. */
export type LateNames<
  Generators,
  Name extends keyof Generators = keyof Generators,
> = Name extends unknown
  ? unknown extends Generators[Name]
    ? never
    : Generators[Name] extends { _late: true }
      ? Name
      : never
  : never

type LibraryOf<Generator> = unknown extends Generator
  ? Loose
  : Generator extends AnyRun
    ? Generator['~run']['library']
    : Generator

export type Libraries<Generators> = { [Name in keyof Generators]: LibraryOf<Generators[Name]> }

/** A path that ends at a method calls it. */
type Ended<Found, Field> = unknown extends Found
  ? Loose
  : Found extends AnyFunction
    ? Called<Found, Field extends { args: infer Args } ? Args : []>
    : Found

/** The value of a field that gives `Input` to a registered generator. */
export type Generated<Generator, Input, Field> = unknown extends Generator
  ? Loose
  : Generator extends AnyRun
    ? Loosen<Awaited<Generator['~run']['output']>>
    : Generator extends PatternLibrary
      ? string
      : Awaited<Ended<At<Generator, Input>, Field>>

type PublicKeys<T> = Exclude<KnownKeys<T>, `_${string}`>

type ModulePaths<Module, Prefix extends string> = {
  [Key in PublicKeys<Module>]: Module[Key] extends AnyFunction ? `${Prefix}.${Key}` : never
}[PublicKeys<Module>]

/** A library's methods and values, and the methods of its modules. */
export type LibraryPaths<Library> = {
  [Key in PublicKeys<Library>]: Library[Key] extends AnyFunction | readonly unknown[]
    ? Key
    : Library[Key] extends object
      ? ModulePaths<Library[Key], Key>
      : Key
}[PublicKeys<Library>]

/** What editors offer as a generator's input. */
export type InputOf<Generator> = unknown extends Generator
  ? Suggested
  : Generator extends AnyRun
    ? Generator['~run']['input']
    : Generator extends PatternLibrary
      ? RegExp | string
      : Suggested<LibraryPaths<Generator>>
