import { dirname, join, relative, sep } from 'node:path'
import { MockerError } from '../core/errors/mocker-error'
import { extensionOf } from '../files/inputs/formats'
import { DEFAULT_FILES, defaultFileIn } from '../node/find-models'
import { refuseUrlAsPath } from '../node/url-as-path'
import { starterFor } from './init-starter'
import { writeNew } from './write-new'

const SCHEMA = 'node_modules/mockweave/dist/model.schema.json'

/** Writes a small model to start from, never over a file, and gives its path. */
export async function init(file?: string): Promise<string> {
  // A new default model would hide the one that is there.
  const path = file ?? (await defaultFileIn('.')) ?? DEFAULT_FILES[0]
  refuseUrlAsPath(path, 'A model is a local file')
  const schema = relative(dirname(path), SCHEMA).replaceAll(sep, '/')
  const text = await starterFor(extensionOf(path), schema.startsWith('.') ? schema : `./${schema}`)
  if (text === undefined) {
    const problem = `${path}: a model's name ends in .yaml, .json, .ts or .js`
    const example = extensionOf(path) ? 'shop.yaml' : join(path, DEFAULT_FILES[0])
    throw new MockerError('INVALID_ARGUMENT', `${problem}, as in "mockweave init ${example}".`)
  }
  await writeNew(path, text, 'mockweave init shop.yaml')
  return path
}
