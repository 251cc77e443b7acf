import type { Mocker } from '../core/builder/mocker'
import { mentions } from '../core/compile/source-hints'
import type { Code } from '../core/compile/types'
import { getOwn, isObject } from '../core/data/plain'
import { MockerError } from '../core/errors/mocker-error'
import { DESCRIPTOR } from '../core/generators/library'

/** What these hold is data, where a key called `casual` means nothing. */
const DATA_KEYS = ['static', 'values', 'cycle', 'args']

/** What a builder's schemas have shown so far. */
interface Signs {
  /** A descriptor names casual. */
  named?: boolean
  /** Some code has the word, so it probably uses casual. */
  mentioned?: boolean
  /** Some data has the key, and would be taken for a descriptor once casual is registered. */
  inData?: boolean
  hasFunction?: boolean
  /** The library that was registered for them. */
  registered?: unknown
}

const signsOf = new WeakMap<Mocker, Signs>()

function refuse(): never {
  throw new MockerError(
    'INVALID_SCHEMA',
    'casual is installed, but no schema was seen to use it. Register it with addGenerator("casual", casual).',
  )
}

/** Code that only prints or copies its context does not use casual. */
const isIdle = (key: string | symbol): boolean =>
  typeof key === 'symbol' || key in Object.prototype || key === 'toJSON'
const unusable = new Proxy(
  {},
  { get: (none, key) => (isIdle(key) ? Reflect.get(none, key) : refuse()) },
)

/** Stands for casual in the context, so that a use which was not foreseen is an error. */
const STAND_IN = {
  [DESCRIPTOR]: { accepts: () => false, parse: refuse },
  [Symbol.for('mockweave.inContext')]: () => unusable,
}

/**
 * Registers casual, which version 2 of mocker-data-generator had built in, if this schema uses it
 * and the project has it. Other schemas are spared loading it, and may use its name freely.
 */
export function addCasualFor(builder: Mocker, schema: unknown): void {
  const signs = signsOf.get(builder) ?? {}
  signsOf.set(builder, signs)
  const current = getOwn(builder.generators, 'casual')
  if (current && current.library !== STAND_IN && current.library !== signs.registered) return
  noteSigns(schema, signs)
  const wanted = signs.named || (signs.mentioned && !signs.inData)
  const load = (wanted || signs.hasFunction || current) && installedCasual()
  if (load) builder.addGenerator('casual', (signs.registered = wanted ? load() : STAND_IN))
}

function noteSigns(schema: unknown, signs: Signs): void {
  // Sets that grow as they are walked, since a schema may be too deep or contain itself.
  const [parts, data] = [new Set([schema]), new Set<unknown>()]
  for (const part of parts) {
    if (typeof part === 'function' || typeof part === 'string') {
      signs.hasFunction ||= typeof part === 'function'
      signs.mentioned ||= mentions(part as Code, 'casual')
    } else if (isObject(part)) {
      signs.named ||= typeof part.casual === 'string'
      for (const key of Object.keys(part)) (DATA_KEYS.includes(key) ? data : parts).add(part[key])
    }
  }
  for (const part of data) {
    // Only a list of one can be read as a schema.
    if (!isObject(part) || (Array.isArray(part) && part.length > 1)) continue
    signs.inData ||= Object.hasOwn(part, 'casual')
    if (!ArrayBuffer.isView(part)) for (const inner of Object.values(part)) data.add(inner)
  }
}

const loaders = new Map<string, (() => unknown) | undefined>()

/** Loads it from the working folder, or else from beside the program. No import: bundlers would follow it. */
function installedCasual(): (() => unknown) | undefined {
  const { process } = globalThis as Partial<typeof globalThis>
  if (!process?.getBuiltinModule) return undefined
  const { createRequire } = process.getBuiltinModule('node:module')
  for (const from of [`${process.cwd()}/`, process.argv[1]]) {
    if (!loaders.has(from)) {
      try {
        const found = createRequire(from).resolve('casual')
        loaders.set(from, () => createRequire(from)(found))
      } catch {
        loaders.set(from, undefined)
      }
    }
    if (loaders.get(from)) return loaders.get(from)
  }
  return undefined
}
