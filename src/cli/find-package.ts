import { createRequire } from 'node:module'
import { resolve } from 'node:path'

/** An optional peer from the user's project, or else from beside mockweave; nothing where neither has it. */
export function findPackage<Package>(name: string): Package | undefined {
  for (const from of [resolve('package.json'), import.meta.url]) {
    const require = createRequire(from)
    try {
      require.resolve(name)
    } catch {
      continue
    }
    return require(name) as Package
  }
  return undefined
}
