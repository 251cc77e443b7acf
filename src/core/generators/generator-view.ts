import { isObject, type Plain } from '../data/plain'

/** A library as `context.generators` has it: itself, and also `{ library, run }` as in mocker-data-generator 3. */
export function generatorView(library: unknown, run: unknown): unknown {
  if (!isObject(library) && typeof library !== 'function') return { library, run }
  return new Proxy(library as Plain, {
    get(target, key: string) {
      if (!(key in target)) return key === 'library' ? target : key === 'run' ? run : undefined
      const value = target[key]
      // A method may use private fields, which a proxy does not have.
      const method = typeof value === 'function' && key !== 'constructor'
      return method && !Object.hasOwn(target, key) ? value.bind(target) : value
    },
  })
}
