import { readdir, stat } from 'node:fs/promises'
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'
import { MockerError } from '../core/errors/mocker-error'
import { suggest } from '../core/errors/suggest'
import { extensionOf } from '../files/inputs/formats'
import { refuseFile } from '../files/model/file-error'

export const TEXT_EXTENSIONS = ['yaml', 'yml', 'json']
export const MODULE_EXTENSIONS = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs']
const EXTENSIONS = [...TEXT_EXTENSIONS, ...MODULE_EXTENSIONS]
/** What a bare `mockweave generate` looks for, in order. */
export const DEFAULT_FILES = EXTENSIONS.map((extension) => `mockweave.${extension}`)

export interface FoundFile {
  path: string
  /** Its name in messages. */
  file: string
  /** False when only a folder or a glob gave it, which may hold other things than models. */
  named: boolean
  /** The arguments that gave it. */
  sources: string[]
}

/** The files that paths, folders and globs name, each once, in an order that every machine shares. */
export async function findModels(paths: readonly string[], cwd: string): Promise<FoundFile[]> {
  const found = new Map<string, FoundFile>()
  for (const given of paths.length > 0 ? paths : [await defaultFile(cwd)]) {
    const { named, matches } = await expand(given, cwd)
    if (matches.length === 0) refuseNoModel(given)
    for (const path of matches) {
      const entry = found.get(path) ?? { path, file: shownPath(path, cwd), named, sources: [] }
      found.set(path, { ...entry, named: named || entry.named, sources: [...entry.sources, given] })
    }
  }
  return [...found.values()]
}

async function expand(given: string, cwd: string): Promise<{ named: boolean; matches: string[] }> {
  const path = resolve(cwd, given)
  const stats = await stat(path).catch(() => undefined)
  if (stats?.isDirectory()) return { named: false, matches: await match('**', path) }
  if (stats) return { named: true, matches: [path] }
  if (!/[*?[{(]/.test(given)) refuseFile({ file: given }, await missingFile(path))
  return { named: false, matches: await match(given.replaceAll(sep, '/'), cwd) }
}

export function refuseNoModel(given: string): never {
  return refuseFile({ file: given }, `no model is there. Models end in .${EXTENSIONS.join(', .')}.`)
}

/** A path as a message shows it: short when it is under the working folder. */
export function shownPath(path: string, cwd: string): string {
  const short = relative(cwd, path)
  return short.startsWith('..') || isAbsolute(short) ? path : short
}

/** Says that a file is missing, and which one may be meant. */
export async function missingFile(path: string): Promise<string> {
  const names = await readdir(dirname(path)).catch(() => [])
  const name = basename(path)
  const longer = names.find((other) => other.startsWith(`${name}.`))
  const cure = longer ? ` Did you mean "${longer}"?` : suggest(name, names)
  return `there is no such file.${cure}`
}

/** The default model in a folder, if it has one. */
export async function defaultFileIn(folder: string): Promise<string | undefined> {
  const names = await readdir(folder).catch(() => [])
  return DEFAULT_FILES.flatMap((file) => names.filter((name) => name.toLowerCase() === file))[0]
}

async function defaultFile(cwd: string): Promise<string> {
  const name = await defaultFileIn(cwd)
  if (name) return join(cwd, name)
  throw new MockerError(
    'INVALID_FILE',
    `There is no ${DEFAULT_FILES[0]} (or .json, .ts, .js) here. Name a model, or write one with "mockweave init".`,
  )
}

async function match(pattern: string, cwd: string): Promise<string[]> {
  const { glob } = await import('tinyglobby')
  const paths = await glob(pattern, { cwd, absolute: true, ignore: '**/node_modules/**' })
  return paths
    .filter((path) => EXTENSIONS.includes(extensionOf(path)))
    .sort()
    .map((path) => resolve(path))
}
