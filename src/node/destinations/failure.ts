import { MockerError } from '../../core/errors/mocker-error'
import { reasonOf } from '../../core/errors/show'

const REASONS: Record<string, string> = {
  ENOSPC: 'the disk is full. Free some space, or write elsewhere',
  EDQUOT: 'your disk quota is used up. Free some space, or write elsewhere',
  EFBIG: 'the file would be larger than is allowed here. Write it in shards, or elsewhere',
  EACCES: 'permission denied. Choose a place that you may write to',
  EPERM: 'permission denied. Choose a place that you may write to',
  EBUSY: 'another program, such as Excel, has it open. Close it there, or write elsewhere',
  EROFS: 'the disk is read-only. Write elsewhere',
  ENOTDIR: 'a file stands where a folder is needed. Choose another path',
  EISDIR: 'a folder stands where the file should go. Choose another path',
  ENAMETOOLONG: 'the name is too long',
}

export function cannotWrite(place: string, cause: unknown): MockerError {
  if (cause instanceof MockerError) return cause
  const reason = REASONS[(cause as NodeJS.ErrnoException).code ?? ''] ?? reasonOf(cause)
  return new MockerError('WRITE_FAILED', `Cannot write ${place}: ${reason}.`, { cause })
}

/** Runs file operations, and reports their failure under the path that the user knows. */
export function onDisk<T>(place: string, work: () => T): T {
  try {
    return work()
  } catch (error) {
    throw cannotWrite(place, error)
  }
}
