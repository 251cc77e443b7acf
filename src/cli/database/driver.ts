import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { MockerError } from '../../errors/mocker-error'

/** A driver from the user's project, or else from beside mockweave; nothing where neither has it. */
export function findDriver<Driver>(name: string): Driver | undefined {
  for (const from of [resolve('package.json'), import.meta.url]) {
    const require = createRequire(from)
    try {
      require.resolve(name)
    } catch {
      continue
    }
    return require(name) as Driver
  }
  return undefined
}

export function missingDriver(name: string, database: string, otherwise = ''): never {
  const problem = `Loading ${database} needs the package "${name}". Install it in this project: npm install --save-dev ${name}${otherwise}`
  throw new MockerError('MISSING_PACKAGE', problem)
}
