import { mkdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { Destination } from './destination'
import { onDisk } from './failure'
import { checkReplaceable, realTarget, replaceFile, Staging } from './staging'

const NEW = 'new'

/** One file, which appears or is replaced in one step. */
export function toFile(out: string, keep: Set<string>): Destination {
  return onDisk(out, () => {
    const path = realTarget(out)
    checkReplaceable(path, keep)
    const staging = new Staging(dirname(path), true)
    try {
      staging.open(NEW)
    } catch (error) {
      staging.remove()
      throw error
    }
    return {
      begin() {},
      write: (data) => onDisk(out, () => staging.write(data)),
      commit: () =>
        onDisk(out, () => {
          staging.close()
          mkdirSync(dirname(path), { recursive: true })
          replaceFile(join(staging.path, NEW), path)
          staging.remove()
        }),
      discard: () => staging.remove(),
    }
  })
}
