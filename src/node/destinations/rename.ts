import { renameSync } from 'node:fs'

/** Pauses in milliseconds, which add up to the second or so for which a virus scanner holds a file. */
const PAUSES = [10, 20, 40, 80, 160, 320, 640]

/** Moves a file. Windows refuses while any program has it open, and calls that a lack of permission. */
export function rename(from: string, to: string): void {
  const locks = process.platform === 'win32' ? ['EBUSY', 'EPERM', 'EACCES'] : []
  for (let tries = 0; ; tries++) {
    try {
      return renameSync(from, to)
    } catch (error) {
      if (!locks.includes((error as NodeJS.ErrnoException).code ?? '')) throw error
      if (tries === PAUSES.length) throw Object.assign(error as Error, { code: 'EBUSY' })
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSES[tries])
    }
  }
}
