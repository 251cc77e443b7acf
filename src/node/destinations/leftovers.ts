import { createHash, randomBytes } from 'node:crypto'
import * as fs from 'node:fs'
import { hostname } from 'node:os'
import { join } from 'node:path'

const STAGING = /^\.mockweave-[0-9a-f]{12}(?:-(\w+)-(\d+))?$/
/** Starts the names of a destination's own files while new ones take their place. */
export const SET_ASIDE = 'old-'

/** A name for a staging folder, which tells a later run whose it is. */
export function stagingName(): string {
  return `.mockweave-${randomBytes(6).toString('hex')}-${machine()}-${process.pid}`
}

/** Removes the staging folders of runs that were killed, and names those that it cannot be sure of. */
export function clearLeftovers(folder: string, warn: (message: string) => void): void {
  for (const name of namesIn(folder)) {
    const [found, owner, pid] = STAGING.exec(name) ?? []
    const local = found && owner === machine()
    if (!found || (local && isRunning(Number(pid)))) continue
    const path = join(folder, name)
    if (namesIn(path).some((inner) => inner.startsWith(SET_ASIDE))) {
      warn(`${path} is from a run that was killed, and holds the files that it was replacing.`)
    } else if (!local || !removed(path)) {
      warn(`${path} is from another run. Unless that is still writing, delete it.`)
    }
  }
}

/** Tells apart the places where a process id means one process: hosts, and their containers. */
function machine(): string {
  const link = '/proc/self/ns/pid'
  const container = fs.existsSync(link) ? fs.readlinkSync(link) : ''
  return createHash('sha256').update(`${hostname()} ${container}`).digest('hex').slice(0, 8)
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH'
  }
}

/** A folder may allow writing and not listing. */
function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder)
  } catch {
    return []
  }
}

function removed(path: string): boolean {
  try {
    fs.rmSync(path, { recursive: true, force: true })
    return true
  } catch {
    return false
  }
}
