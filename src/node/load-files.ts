import { basename } from 'node:path'
import { decode } from '../files/inputs/decode'
import { extensionOf, formatOf } from '../files/inputs/formats'
import { MAX_SOURCE_BYTES } from '../files/inputs/limits'
import { readBytes } from '../files/inputs/read-file'
import { refuseFile } from '../files/model/file-error'
import type { ModelFile } from '../files/model/model-file'
import { MODULE_EXTENSIONS, refuseNoModel, TEXT_EXTENSIONS, type FoundFile } from './find-models'
import type { Reading } from './load-text'

const topKey = (names: string): RegExp => new RegExp(`^["']?(?:${names})["']?[ \\t]*:`, 'm')
const NOT_A_MODULE_MODEL = /\.(?:test|spec|config|d)\.\w+$/

interface LoadedFiles {
  models: ModelFile[]
  /** Paths of the models that are in FakeIt's format, which are read together. */
  fakeIt: string[]
  /** Paths of all the files that are models. */
  paths: string[]
}

/** Reads each file that is a model. A folder or glob may also hold inputs, code and output. */
export async function loadFiles(files: FoundFile[], reading: Reading): Promise<LoadedFiles> {
  const result: LoadedFiles = { models: [], fakeIt: [], paths: [] }
  for (const found of files) {
    const model = await loadFile(found, reading)
    if (!model) continue
    if (model === 'fakeit') result.fakeIt.push(found.path)
    else result.models.push(model)
    result.paths.push(found.path)
  }
  const fruitful = files.flatMap(({ path, sources }) =>
    result.paths.includes(path) ? sources : [],
  )
  const barren = files.flatMap(({ sources }) => sources).find((given) => !fruitful.includes(given))
  if (barren) refuseNoModel(barren)
  return result
}

async function loadFile(
  found: FoundFile,
  reading: Reading,
): Promise<ModelFile | 'fakeit' | undefined> {
  const { path, file, named } = found
  const extension = extensionOf(path)
  if (!TEXT_EXTENSIONS.includes(extension) && (formatOf(path) || extension === 'zip')) {
    refuseFile({ file }, 'is data, not a model. Name it under "inputs" in a model.')
  }
  const bytes = await readBytes(path, MAX_SOURCE_BYTES, file).catch((error: { code?: string }) => {
    // In a folder, a file too large for a model is data.
    if (!named && error.code === 'LIMIT') return new Uint8Array()
    throw error
  })

  const isModule = MODULE_EXTENSIONS.includes(extension)
  const rough = decode(bytes, { file, badBytes: 'replace' })
  if (!isModule && !topKey('schemas').test(rough) && isFakeIt(rough)) return 'fakeit'
  if (!named && !(isModule ? looksLikeModule : looksLikeModel)(path, rough)) return undefined
  const text = decode(bytes, { file, onWarning: reading.onWarning })
  return isModule
    ? (await import('./load-module')).loadModule(found, text, reading)
    : (await import('./load-text')).loadText(found, text, reading)
}

/** By its keys alone, since many FakeIt models are not valid YAML. */
function isFakeIt(text: string): boolean {
  return (
    topKey('properties').test(text) || (topKey('key').test(text) && topKey('data|items').test(text))
  )
}

/** Also with a mistyped `schemas`, which then gets its error. */
function looksLikeModel(path: string, text: string): boolean {
  if (extensionOf(path) !== 'json') {
    return topKey('schemas?|inputs|seed|locale').test(text) || /^ {3,8}fields:/m.test(text)
  }
  return /^\s*[{/]/.test(text) && /"schemas?"\s*:\s*\{/.test(text) && /"fields"\s*:/.test(text)
}

/** Importing runs a file, so one that shows no sign of being a model is left alone. */
function looksLikeModule(path: string, text: string): boolean {
  return (
    !NOT_A_MODULE_MODEL.test(basename(path)) &&
    /mockweave|\.schema\(/.test(text) &&
    /\bexport\s+default\b|\bas\s+default\b|\bmodule\.exports\b/.test(text)
  )
}
