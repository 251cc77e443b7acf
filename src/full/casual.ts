import { isObject } from '../core/data/plain'
import type { Mocker } from '../core/builder/mocker'

/** What these hold is data, where a key called `casual` means nothing. */
const DATA_KEYS = ['static', 'values', 'cycle', 'args']
const IN_CODE = /\bcasual\s*[.[]|\.casual\b|[{,]\s*casual\s*[,:}]/

/**
 * Registers casual, which version 2 of mocker-data-generator had built in, if this schema uses it
 * and the project has it. Other schemas are spared loading it, and may use its name freely.
 */
export function addCasualFor(builder: Mocker, schema: unknown): void {
  if (Object.hasOwn(builder.generators, 'casual') || !usesCasual(schema)) return
  const casual = installedCasual()
  if (casual) builder.addGenerator('casual', casual)
}

function usesCasual(schema: unknown): boolean {
  // A set that grows as it is walked, since a schema may be too deep or contain itself.
  const parts = new Set([schema])
  for (const part of parts) {
    if (typeof part === 'function' || typeof part === 'string') {
      if (IN_CODE.test(`${part}`)) return true
    } else if (isObject(part)) {
      if (typeof part.casual === 'string') return true
      for (const key of Object.keys(part)) if (!DATA_KEYS.includes(key)) parts.add(part[key])
    }
  }
  return false
}

/** From the working folder, or else from beside the program. No import: bundlers would follow it. */
function installedCasual(): unknown {
  const { process } = globalThis as Partial<typeof globalThis>
  if (!process?.getBuiltinModule) return undefined
  const { createRequire } = process.getBuiltinModule('node:module')
  for (const from of [`${process.cwd()}/`, process.argv[1]]) {
    let found: string
    try {
      found = createRequire(from).resolve('casual')
    } catch {
      continue
    }
    return createRequire(from)(found)
  }
  return undefined
}
