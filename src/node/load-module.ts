import { realpath } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import { createJiti } from 'jiti'
import { isObject } from '../data/plain'
import type { MockerError } from '../errors/mocker-error'
import { reasonOf, show } from '../errors/show'
import { FileError, positionAt, refuseFile, type FilePosition } from '../model/file-error'
import { originOf } from '../model/origin'
import type { ModelPart } from '../model/part'
import type { Model } from '../types/builder'
import type { FoundFile } from './find-models'

/** Runs a JS or TS model. Nothing when it was only found in a folder, and exports no builder. */
export async function loadModule(found: FoundFile, text: string): Promise<ModelPart | undefined> {
  const { file, among } = found
  const path = await realpath(found.path)
  const inStack = (error: unknown): FilePosition | undefined => frameIn(error, path, file)
  const exported = await importDefault(path, text).catch((error: unknown) => {
    throw importFailure(error, inStack(error) ?? { file })
  })
  if (!isModel(exported)) {
    if (among) return undefined
    const what = exported === undefined ? 'it has none' : `it is ${show(exported)}`
    const cure = 'End it with "export default mocker().schema(…)", without building.'
    refuseFile({ file }, `its default export must be a builder, but ${what}. ${cure}`)
  }
  const { options, generators, schemas, DB } = exported
  const { hidden, keyOf, unshardable, files } = originOf(exported) ?? {}
  const locate = (error: MockerError): FilePosition | undefined =>
    schemas.some(({ name }) => name === error.entity)
      ? (inStack(error.cause) ?? inSource(error, text, file))
      : undefined
  return { file, options, generators, schemas, DB, hidden, keyOf, unshardable, files, locate }
}

async function importDefault(path: string, text: string): Promise<unknown> {
  const jiti = createJiti(path, {
    moduleCache: false,
    interopDefault: false,
    virtualModules: hasOwnCopy(path) ? undefined : await thisCopy(text),
  })
  let exported = await jiti.import(path)
  // Compiled CommonJS wraps its default export once more.
  for (let i = 0; i < 2 && isObject(exported) && !isModel(exported); i++) {
    if (i === 0 || 'default' in exported) exported = await exported.default
  }
  return exported
}

function hasOwnCopy(path: string): boolean {
  try {
    return !!createRequire(path).resolve('mockweave')
  } catch {
    return false
  }
}

/** For a model whose project has not installed mockweave, as under `npx` or a global install. */
async function thisCopy(text: string): Promise<Record<string, unknown>> {
  return {
    mockweave: await import('../index'),
    'mockweave/full': await import('../full/index'),
    ...(text.includes('mockweave/node') && { 'mockweave/node': await import('./load') }),
  }
}

function isModel(value: unknown): value is Model {
  return isObject(value) && Array.isArray(value.schemas) && isObject(value.generators)
}

function importFailure(error: unknown, position: FilePosition): unknown {
  if (error instanceof FileError) return error
  const reason = reasonOf(error).split('\n')[0].trim()
  const missing = /^Cannot find (?:module|package) '((?:@[^/']+\/)?[^./'][^/']*)/.exec(reason)
  if (!missing) return new FileError('INVALID_FILE', reason, position, { cause: error })
  const problem = `it imports "${missing[1]}", which is not installed. Run "npm install ${missing[1]}".`
  return new FileError('MISSING_PACKAGE', problem, position, { cause: error })
}

/** The first mention of the model in a stack. Only its line survives compiling. */
function frameIn(error: unknown, path: string, file: string): FilePosition | undefined {
  const stack = String((error as Error | undefined)?.stack)
  const after = [path, pathToFileURL(path).href].map((name) => stack.split(`${name}:`)[1])
  const line = parseInt(after[0] ?? after[1])
  return line ? { file, line } : undefined
}

/** Looks for the entity's name and then each key of the path, as far as the source spells them. */
function inSource(
  { entity = '', path = '' }: MockerError,
  text: string,
  file: string,
): FilePosition {
  const quoted = (name: string): string =>
    name.replace(/[^\w\s]/g, (c) => (c < '\x7F' ? `\\${c}` : c))
  const start = text.search(new RegExp(`(?<=\\bschema\\(\\s*['"\`])${quoted(entity)}['"\`]`))
  if (start < 0) return { file }
  const next = text.indexOf('.schema(', start)
  const call = text.slice(0, next < 0 ? undefined : next)
  let offset = start
  for (const key of path.replaceAll('[]', '').split('.').filter(Boolean)) {
    const step = call.slice(offset).search(new RegExp(`(?<![\\w$])${quoted(key)}['"]?\\s*[:(]`))
    if (step < 0) break
    offset += step
  }
  return positionAt(text, offset, file)
}
