import { createReadStream } from 'node:fs'
import { stat } from 'node:fs/promises'
import { MockerError } from '../../core/errors/mocker-error'
import { reasonOf } from '../../core/errors/show'
import { refuseFile } from '../model/file-error'
import { decode } from './decode'
import { checkSize, MAX_SOURCE_BYTES } from './limits'
import type { ReadOptions } from './options'

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'is a folder, not a file',
  EACCES: 'may not be read by this user',
}

export async function readBytes(path: string, limit: number, file = path): Promise<Uint8Array> {
  try {
    checkSize((await stat(path)).size, limit, file)
    // A pipe has no size beforehand, so the reading itself stops just past the limit.
    const chunks = await createReadStream(path, { end: limit, highWaterMark: 1 << 20 }).toArray()
    const bytes = Buffer.concat(chunks)
    checkSize(bytes.length, limit, file)
    return bytes
  } catch (error) {
    if (error instanceof MockerError) throw error
    const reason = REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? reasonOf(error)
    return refuseFile({ file }, `${reason}.`, error)
  }
}

/** The text of a model or another source file. */
export async function readText(path: string, options: ReadOptions = {}): Promise<string> {
  const { file = path } = options
  return decode(await readBytes(path, MAX_SOURCE_BYTES, file), { ...options, file })
}
