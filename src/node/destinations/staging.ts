import * as fs from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { MockerError } from '../../core/errors/mocker-error'
import { stagingName } from './leftovers'
import { rename } from './rename'

/** A hidden folder on the destination's own disk, where files are made before they are moved into place. */
export class Staging {
  readonly path: string
  private fd: number | undefined
  private readonly sync: boolean

  /** `near` is a real path. With `sync`, each file is on the disk before it counts as written. */
  constructor(near: string, sync: boolean) {
    this.path = join(nearestFolder(near), stagingName())
    this.sync = sync
    fs.mkdirSync(this.path)
  }

  /** Ends the open file, and starts the one at this path inside the staging folder. */
  open(file: string): void {
    this.close()
    this.fd = fs.openSync(join(this.path, file), 'wx')
  }

  write(data: string | Uint8Array): void {
    fs.writeFileSync(this.fd!, data)
  }

  close(sync = this.sync): void {
    const { fd } = this
    if (fd === undefined) return
    this.fd = undefined
    try {
      if (sync) fs.fsyncSync(fd)
    } finally {
      fs.closeSync(fd)
    }
  }

  remove(): void {
    this.close(false)
    fs.rmSync(this.path, { recursive: true, force: true })
  }
}

/** The first folder that exists, from a path upwards. */
export function nearestFolder(path: string): string {
  return fs.existsSync(path) ? path : nearestFolder(parentOf(path))
}

/** Of a path that does not exist. On Windows that may be a root, which is its own parent. */
function parentOf(path: string): string {
  if (dirname(path) === path) throw new Error(`there is no drive or share ${path} to write to`)
  return dirname(path)
}

/** Where a path leads once links are followed, whether or not anything is there yet. */
export function realTarget(path: string): string {
  const absolute = resolve(path)
  if (fs.existsSync(absolute)) return fs.realpathSync(absolute)
  const folder = realTarget(parentOf(absolute))
  const link = fs.lstatSync(absolute, { throwIfNoEntry: false })?.isSymbolicLink()
  return link
    ? realTarget(resolve(folder, fs.readlinkSync(absolute)))
    : join(folder, basename(absolute))
}

/** Refuses to replace a file that the model was read from, or that its owner made read-only. */
export function checkReplaceable(path: string, keep: Set<string>): void {
  if (keep.has(path)) {
    const problem = `The model is read from ${path}, so it cannot be written over. Choose another --out.`
    throw new MockerError('WRITE_FAILED', problem)
  }
  if (fs.existsSync(path)) fs.accessSync(path, fs.constants.W_OK)
}

/** Moves a file over another in one step. It takes on the old one's permissions. */
export function replaceFile(from: string, to: string): void {
  const old = fs.statSync(to, { throwIfNoEntry: false })
  if (old) fs.chmodSync(from, old.mode)
  rename(from, to)
}
