import { realpathSync } from 'node:fs'
import type { WritePlan } from '../writing/plan'
import type { Destination } from './destination'
import { toFile } from './file'
import { toFolder } from './folder'
import { toStream } from './stream'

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
