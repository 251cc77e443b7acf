import { mkdir, rm, writeFile } from 'node:fs/promises'
import { dirname, join, relative, sep } from 'node:path'
import { MockerError } from '../errors/mocker-error'
import { reasonOf } from '../errors/show'
import { extensionOf } from '../inputs/formats'
import { DEFAULT_FILES, defaultFileIn } from '../node/find-models'
import { starterFor } from './init-starter'

const SCHEMA = 'node_modules/mockweave/dist/model.schema.json'

/** Writes a small model to start from, never over a file, and gives its path. */
export async function init(file?: string): Promise<string> {
  // A new default model would hide the one that is there.
  const path = file ?? (await defaultFileIn('.')) ?? DEFAULT_FILES[0]
  const schema = relative(dirname(path), SCHEMA).replaceAll(sep, '/')
  const text = await starterFor(extensionOf(path), schema.startsWith('.') ? schema : `./${schema}`)
  if (text === undefined) {
    const problem = `${path}: a model's name ends in .yaml, .json, .ts or .js`
    const example = extensionOf(path) ? 'shop.yaml' : join(path, DEFAULT_FILES[0])
    throw new MockerError('INVALID_ARGUMENT', `${problem}, as in "mockweave init ${example}".`)
  }
  try {
    await mkdir(dirname(path), { recursive: true })
    await writeFile(path, text, { flag: 'wx' })
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException
    if (syscall === 'write') await rm(path, { force: true })
    const problem =
      code === 'EEXIST' && syscall === 'open'
        ? 'already exists, and was left as it is. Give another name, as in "mockweave init shop.yaml".'
        : `could not be written: ${reasonOf(error)}.`
    throw new MockerError('WRITE_FAILED', `${path} ${problem}`, { cause: error })
  }
  return path
}
