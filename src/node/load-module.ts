import { readFile, realpath } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { extname } from 'node:path'
import { createJiti, type ModuleCache } from 'jiti'
import { isObject } from '../core/data/plain'
import type { MockerError } from '../core/errors/mocker-error'
import { reasonOf, show } from '../core/errors/show'
import { FileError, refuseFile, type FilePosition } from '../files/model/file-error'
import { originOf } from '../files/model/origin'
import type { ModelFile } from '../files/model/model-file'
import type { Model } from '../core/types/builder'
import type { FoundFile } from './find-models'
import type { Reading } from './load-text'
import { lineInStack, positionInSource, positionOfFailure } from './module-positions'

/** Runs a JS or TS model. Nothing when it was only found in a folder, and exports no builder. */
export async function loadModule(
  found: FoundFile,
  text: string,
  reading: Reading,
): Promise<ModelFile | undefined> {
  const { file, named } = found
  const path = await realpath(found.path)
  const exported = await importDefault(path, text, reading).catch((error: unknown) => {
    throw importFailure(error, positionOfFailure(error, path, file, reading.cwd))
  })
  if (!isModel(exported)) {
    if (!named) return undefined
    const what = exported === undefined ? 'it has none' : `it is ${show(exported)}`
    const cure = 'End it with "export default mocker().schema(…)", without building.'
    refuseFile({ file }, `its default export must be a builder, but ${what}. ${cure}`)
  }
  const { options, generators, schemas, DB } = exported
  const { hidden, keyOf, unshardable, files } = originOf(exported) ?? {}
  const locate = (error: MockerError): FilePosition | undefined => {
    if (!schemas.some(({ name }) => name === error.entity)) return undefined
    const line = lineInStack(error.cause, path)
    return line ? { file, line } : positionInSource(error, text, file)
  }
  return { file, options, generators, schemas, DB, hidden, keyOf, unshardable, files, locate }
}

async function importDefault(path: string, text: string, reading: Reading): Promise<unknown> {
  const { modules: cache, load } = reading
  const virtualModules = hasOwnCopy(path) ? undefined : await thisCopy(load)
  const ext = extname(path).toLowerCase()
  // Node itself is quicker than compiling, but reads only UTF-8, under a lower-case extension.
  const plain = path.endsWith(ext) && !(await readFile(path, 'utf8')).match(/\uFFFD|\0/)
  const forceTranspile = !plain || undefined
  const run = async (tsconfigPaths: boolean): Promise<unknown> => {
    // Jest refuses import(), so there jiti requires packages, and CommonJS ones then have no default export.
    const interopDefault = 'JEST_WORKER_ID' in process.env
    const options = { moduleCache: false, interopDefault, virtualModules, tsconfigPaths }
    const source = { filename: path, ext, cache, async: true, forceTranspile }
    return createJiti(path, options).evalModule(text, source)
  }
  const module: unknown = cache[path]?.exports ?? (await withAliasesIfNeeded(run, cache))
  if (isModel(module) || !isObject(module)) return module
  const exported = await module.default
  // Compiled CommonJS wraps its default export once more.
  return isObject(exported) && 'default' in exported ? exported.default : exported
}

/** The `paths` of tsconfig.json come second, since some are there only to redirect types. */
async function withAliasesIfNeeded(
  run: (tsconfigPaths: boolean) => Promise<unknown>,
  cache: ModuleCache,
): Promise<unknown> {
  try {
    return await run(false)
  } catch (error) {
    if (!/^Cannot find (?:module|package) '[^.]/.test(reasonOf(error))) throw error
    for (const [path, { loaded }] of Object.entries(cache)) if (!loaded) delete cache[path]
    return run(true)
  }
}

function hasOwnCopy(path: string): boolean {
  try {
    return !!createRequire(path).resolve('mockweave')
  } catch {
    return false
  }
}

/** For a model whose project has not installed mockweave, as under `npx` or a global install. */
async function thisCopy(load: unknown): Promise<Record<string, unknown>> {
  return {
    mockweave: await import('../index'),
    'mockweave/full': await import('../full/index'),
    'mockweave/node': { load },
  }
}

function isModel(value: unknown): value is Model {
  return isObject(value) && Array.isArray(value.schemas) && isObject(value.generators)
}

function importFailure(error: unknown, position: FilePosition): unknown {
  if (error instanceof FileError) return error
  // jiti starts with the compiler's code for an error, also where there is none.
  const reason = reasonOf(error)
    .split('\n')[0]
    .replace(/^undefined: /, '')
    .trim()
  const [, name] = /^Cannot find (?:module|package) '((?:@[^/']+\/)?\w[^/']*)/.exec(reason) ?? []
  if (!name) return new FileError('INVALID_FILE', reason, position, { cause: error })
  const problem = `${reason.replace(/ imported from .*/, '')}. If it is a package, run "npm install ${name}".`
  return new FileError('MISSING_PACKAGE', problem, position, { cause: error })
}
