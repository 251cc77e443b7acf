import type { Faker } from '@faker-js/faker'
import { Mocker as CoreMocker } from '../core/builder/mocker'
import { isFaker } from '../core/generators/keyed'
import type { MockerOptions } from '../core/types/builder'
import type { Loose } from '../core/types/loose'
import { addCasualFor } from './casual'
import { suitedTo } from './for-entity'
import { withOldNames } from './legacy-faker'
import { bundledLibraries } from './libraries'
import type { BundledLibraries } from './library-types'
import { like } from './like'

/** The core's builder, with the bundled libraries among its generators. */
export type Mocker<Entities = never, Generators = BundledLibraries> = CoreMocker<
  Entities,
  Generators
>

// The declared type leaves the overrides out, as they would hide the core's generic signatures.
/**
 * A builder with like, faker (English), chance and randexp registered. Any faker that it is given also
 * answers to the names and arguments of faker 3 to 9.
 *
 * @example
 * new Mocker({ seed: 1 }).schema('user', { name: { faker: 'name.findName' } }, 10).buildSync()
 */
export const Mocker: new (options?: MockerOptions) => Mocker = class extends CoreMocker<
  never,
  BundledLibraries
> {
  constructor(options?: MockerOptions) {
    super(options)
    const libraries = bundledLibraries(options)
    for (const [name, library] of Object.entries(libraries)) this.addGenerator(name, library)
    this.addGenerator('like', like)
  }

  override addGenerator(name: string, library: unknown, run?: Loose): Loose {
    return super.addGenerator(
      name,
      isFaker(library) ? withOldNames(library as Faker) : library,
      run,
    )
  }

  override schema(name: string, schema: Loose, count?: Loose): Loose {
    addCasualFor(this, schema)
    return super.schema(name, suitedTo(name, schema) as never, count)
  }
}

/**
 * Starts a builder with like, faker (English), chance and randexp registered.
 *
 * @example
 * const db = mocker({ seed: 1 })
 *   .schema('user', { email: { faker: 'internet.email' }, age: { chance: 'age' } }, 10)
 *   .buildSync()
 */
export function mocker(options?: MockerOptions): Mocker {
  return new Mocker(options)
}
