import { mkdir, rm, writeFile } from 'node:fs/promises'
import { dirname } from 'node:path'
import { MockerError } from '../core/errors/mocker-error'
import { cannotWrite } from '../node/destinations/failure'

/** Writes a file, never over another. `example` shows how to give a different name. */
export async function writeNew(path: string, text: string, example: string): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true })
    await writeFile(path, text, { flag: 'wx' })
  } catch (cause) {
    const { code, syscall } = cause as NodeJS.ErrnoException
    if (syscall === 'write') await rm(path, { force: true })
    if (code !== 'EEXIST' || syscall !== 'open') throw cannotWrite(path, cause)
    const problem = `${path} already exists, and was left as it is. Give another name, as in "${example}".`
    throw new MockerError('WRITE_FAILED', problem, { cause })
  }
}
