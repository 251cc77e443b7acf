import { faker } from '@faker-js/faker/locale/en'
import Chance from 'chance'
import { PATHS } from '../../src/full/like/subjects/index'

/** The libraries' methods, so that the editor completes them without loading a library. */
export function libraryPaths(): Record<string, string[]> {
  const modules = Object.entries(faker).filter(([name]) => !/^_|definitions|Core$/i.test(name))
  return {
    faker: modules.flatMap(([name, module]) => methodsOf(module).map((key) => `${name}.${key}`)),
    chance: methodsOf(Chance.prototype),
    like: PATHS,
  }
}

function methodsOf(module: object): string[] {
  return Object.entries(module)
    .filter(([, member]) => typeof member === 'function')
    .map(([key]) => key)
}
