import { dirname, parse, posix, resolve } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { isPlain, setOwn, type Plain } from '../../core/data/plain'
import { readInputBytes } from '../inputs/read-input'
import { download } from './download'
import { inputData } from './input-data'
import type { FakeItModel } from './parse-model'
import { filesAt, isUrl, listedPaths } from './paths'
import { refuse } from './property'
import type { Reading } from './read-models'

const READABLE = /\.(?:[ct]sv|(?:nd)?json|cson|ya?ml|zip)$/i

interface Input {
  /** An absolute path or a URL. */
  at: string
  /** The name that the model gives it. */
  name?: string
}

/** The inputs of all the models, which they share by name, and the files that they came from. */
export async function readInputs(
  models: FakeItModel[],
  reading: Reading,
): Promise<{ inputs: Plain; files: string[] }> {
  const inputs: Plain = {}
  const read = new Map<string, Plain>()
  for (const model of models) {
    for (const { at, name } of await inputsOf(model, reading)) {
      if (!read.has(at)) read.set(at, await readOne(at, model, reading))
      const found = read.get(at)!
      const values = Object.values(found)
      const named = name === undefined ? found : { [name]: values.length === 1 ? values[0] : found }
      for (const [key, data] of Object.entries(named)) {
        if (Object.hasOwn(inputs, key) && !isDeepStrictEqual(inputs[key], data)) {
          const problem = `two different inputs are called "${key}", and all models share them. Rename one.`
          refuse(model.spotOf('inputs'), problem, 'INVALID_FILE')
        }
        setOwn(inputs, key, data)
      }
    }
  }
  return { inputs, files: [...read.keys()].filter((at) => !isUrl(at)) }
}

async function inputsOf(model: FakeItModel, { missingFile }: Reading): Promise<Input[]> {
  const { inputs } = model.root.data
  const folder = dirname(model.path)
  const spot = model.spotOf('inputs')
  const found: Input[] = []
  const entries = [inputs]
    .flat()
    .flatMap((entry): [string | undefined, unknown][] =>
      isPlain(entry) ? Object.entries(entry) : [[undefined, entry]],
    )
  for (const [name, value] of entries) {
    for (const given of await listedPaths(value, folder, spot)) {
      const places = isUrl(given) ? [given] : await filesAt(given, folder, READABLE)
      if (places.length === 0) {
        refuse(spot, `input ${given}: ${await missingFile(resolve(folder, given))}`, 'INVALID_FILE')
      }
      for (const at of places) found.push({ at, name })
    }
  }
  return found
}

async function readOne(
  at: string,
  model: FakeItModel,
  { shownPath, onWarning }: Reading,
): Promise<Plain> {
  if (!isUrl(at)) {
    const file = shownPath(at)
    const bytes = await readInputBytes(at, file)
    return inputData(parse(at).base, bytes, { file, onWarning })
  }
  const url = URL.canParse(at) ? new URL(at) : undefined
  if (!url || url.username || url.password) {
    const problem = 'an input has a URL that is not valid, or that holds a user name or password.'
    refuse(model.spotOf('inputs'), problem, 'INVALID_FILE')
  }
  // The query may hold a token.
  const file = url.origin + url.pathname
  const { bytes, type } = await download(url, file)
  const name = posix.basename(url.pathname)
  const served = /ndjson|json|csv|yaml|zip/.exec(type)?.[0] ?? 'json'
  return inputData(READABLE.test(name) ? name : `${parse(name).name}.${served}`, bytes, {
    file,
    onWarning,
  })
}
