import { realpathSync } from 'node:fs'
import { dirname } from 'node:path'
import type { WritePlan } from '../writing/plan'
import type { Destination } from './destination'
import { toFile } from './file'
import { toFolder } from './folder'
import { clearLeftovers } from './leftovers'
import { nearestFolder, realTarget } from './staging'
import { toStream } from './stream'

/** Refuses a place on disk that cannot be written to, before any row is made. It leaves nothing there. */
export function checkDestination(plan: WritePlan, warn: (message: string) => void): void {
  const { kind, out } = plan.target
  if (kind === 'stream') return
  const keep = new Set(plan.sources.map(realPath))
  const trial = kind === 'folder' ? toFolder(out, keep, { sync: false }) : toFile(out, keep)
  trial.discard()
  const path = realTarget(out)
  clearLeftovers(nearestFolder(kind === 'folder' ? path : dirname(path)), warn)
}

export async function openDestination(
  { target, job, sources }: WritePlan,
  signal: AbortSignal,
): Promise<Destination> {
  if (target.kind === 'stream') return toStream(target.out, signal)
  const keep = new Set(sources.map(realPath))
  // Waiting for the disk after each of a great many small files would take minutes.
  if (target.kind === 'folder') return toFolder(target.out, keep, { sync: !job.split })
  if (target.kind === 'file') return toFile(target.out, keep)
  return (await import('./zip')).toZip(toFile(target.out, keep))
}

function realPath(path: string): string {
  try {
    return realpathSync(path)
  } catch {
    return path
  }
}
