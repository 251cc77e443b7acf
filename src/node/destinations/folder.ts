import * as fs from 'node:fs'
import { dirname, join } from 'node:path'
import { MockerError } from '../../core/errors/mocker-error'
import type { Destination } from './destination'
import { onDisk } from './failure'
import { SET_ASIDE } from './leftovers'
import { rename } from './rename'
import { checkReplaceable, realTarget, Staging } from './staging'

const NEW = 'new'

/** Files in a folder, which are all moved into place at the end. Other files there are left alone. */
export function toFolder(out: string, keep: Set<string>, { sync }: { sync: boolean }): Destination {
  const root = onDisk(out, () => realTarget(out))
  const staging = onDisk(out, () => new Staging(root, sync))
  const folders = new Set<string>()
  const makeFolder = (folder: string): void => {
    if (!folders.has(folder)) fs.mkdirSync(join(staging.path, folder), { recursive: true })
    folders.add(folder)
  }
  const existed = fs.existsSync(root)
  let current = out
  return {
    begin: (file) =>
      onDisk((current = join(out, file)), () => {
        if (existed) checkReplaceable(join(root, file), keep)
        makeFolder(join(NEW, dirname(file)))
        staging.open(join(NEW, file))
      }),
    write: (data) => onDisk(current, () => staging.write(data)),
    commit: () =>
      onDisk(out, () => {
        staging.close()
        makeFolder(NEW)
        fs.mkdirSync(dirname(root), { recursive: true })
        moveAll(join(staging.path, NEW), root, staging.path)
        staging.remove()
      }),
    discard: () => staging.remove(),
  }
}

/** Moves a tree into another. If a step fails, the steps before it are taken back. */
function moveAll(source: string, root: string, aside: string): void {
  const moves: [from: string, to: string][] = []
  const move = (from: string, to: string): void => {
    rename(from, to)
    moves.push([from, to])
  }
  const merge = (from: string, to: string): void => {
    const old = fs.lstatSync(to, { throwIfNoEntry: false })
    if (!old) return move(from, to)
    const isFolder = fs.statSync(from).isDirectory()
    // A link is not followed, since it may lead out of the folder.
    if (isFolder !== old.isDirectory()) {
      const problem = `Cannot write ${to}: it is there already, and ${isFolder ? 'not a folder' : 'a folder'}. Move it, or write elsewhere.`
      throw new MockerError('WRITE_FAILED', problem)
    }
    if (isFolder) {
      for (const name of fs.readdirSync(from)) merge(join(from, name), join(to, name))
      return
    }
    if (old.isFile()) fs.chmodSync(from, old.mode)
    move(to, join(aside, SET_ASIDE + moves.length))
    move(from, to)
  }
  try {
    merge(source, root)
  } catch (error) {
    for (const [from, to] of moves.reverse()) rename(to, from)
    throw error
  }
}
