import { basename } from 'node:path'
import { extensionOf, formatOf } from '../files/inputs/formats'
import { readText } from '../files/inputs/read-file'
import { refuseFile } from '../files/model/file-error'
import type { ModelPart } from '../files/model/part'
import { MODULE_EXTENSIONS, refuseNoModel, TEXT_EXTENSIONS, type FoundFile } from './find-models'
import type { Reading } from './load-text'

const topKey = (names: string): RegExp => new RegExp(`^["']?(?:${names})["']?[ \\t]*:`, 'm')
const NOT_A_MODULE_MODEL = /\.(?:test|spec|config|d)\.\w+$/

interface Parts {
  parts: ModelPart[]
  /** Paths of the models that are in FakeIt's format, which are read together. */
  fakeIt: string[]
  /** Paths of all the files that are models. */
  paths: string[]
}

/** Reads each file that is a model. A folder or glob may also hold inputs, code and output. */
export async function loadParts(files: FoundFile[], reading: Reading): Promise<Parts> {
  const result: Parts = { parts: [], fakeIt: [], paths: [] }
  for (const found of files) {
    const part = await loadPart(found, reading)
    if (!part) continue
    if (part === 'fakeit') result.fakeIt.push(found.path)
    else result.parts.push(part)
    result.paths.push(found.path)
  }
  const fruitful = files.flatMap(({ path, sources }) =>
    result.paths.includes(path) ? sources : [],
  )
  const barren = files.flatMap(({ sources }) => sources).find((given) => !fruitful.includes(given))
  if (barren) refuseNoModel(barren)
  return result
}

async function loadPart(
  found: FoundFile,
  reading: Reading,
): Promise<ModelPart | 'fakeit' | undefined> {
  const { path, file, named } = found
  const extension = extensionOf(path)
  if (!TEXT_EXTENSIONS.includes(extension) && (formatOf(path) || extension === 'zip')) {
    refuseFile({ file }, 'is data, not a model. Name it under "inputs" in a model.')
  }
  const warnings: string[] = []
  const onWarning = (message: string): number => warnings.push(message)
  const text = await readText(path, { file, onWarning }).catch((error: { code?: string }) => {
    // In a folder, a file too large for a model is data.
    if (!named && error.code === 'LIMIT') return ''
    throw error
  })

  const isModule = MODULE_EXTENSIONS.includes(extension)
  if (!isModule && !topKey('schemas').test(text) && isFakeIt(text)) return 'fakeit'
  if (!named && !(isModule ? looksLikeModule : looksLikeModel)(path, text)) return undefined
  for (const warning of warnings) reading.onWarning?.(warning)
  return isModule
    ? (await import('./load-module')).loadModule(found, text, reading.modules)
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
