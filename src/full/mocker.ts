import { Mocker as CoreMocker } from '../builder/mocker'
import type { MockerOptions, RegisteredGenerator } from '../types/builder'
import { isModernFaker, withOldNames } from './legacy-faker'
import { bundledLibraries } from './libraries'

/**
 * A builder with faker (English), chance and randexp registered. Any faker that it is given also
 * answers to the names and arguments of faker 3 to 9.
 *
 * @example
 * new Mocker({ seed: 1 }).schema('user', { name: { faker: 'name.findName' } }, 10).buildSync()
 */
export class Mocker extends CoreMocker {
  constructor(options?: MockerOptions) {
    super(options)
    const libraries = bundledLibraries(this.options.seed !== undefined)
    for (const [name, library] of Object.entries(libraries)) this.addGenerator(name, library)
  }

  override addGenerator(name: string, library: unknown, run?: RegisteredGenerator['run']): this {
    return super.addGenerator(name, isModernFaker(library) ? withOldNames(library) : library, run)
  }
}

/**
 * Starts a builder with faker (English), chance and randexp registered.
 *
 * @example
 * const db = mocker({ seed: 1 })
 *   .schema('user', { email: { faker: 'internet.email' }, age: { chance: 'age' } }, 10)
 *   .buildSync()
 */
export function mocker(options?: MockerOptions): Mocker {
  return new Mocker(options)
}
