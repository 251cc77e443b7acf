import { isPlain, setOwn, type Plain } from '../../core/data/plain'
import { A_TIME, toTime } from '../../core/data/time'
import { show } from '../../core/errors/show'
import { suggest } from '../../core/errors/suggest'
import type { MockerOptions, RegisteredSchema, Tables } from '../../core/types/builder'
import { positionAt, refuseFile, type FilePosition } from './file-error'
import { withoutComments } from './json-comments'
import { offsetOfError, offsetOfKeys } from './locate'
import { parseYaml } from './parse-yaml'
import type { ModelFile } from './model-file'

export const MODEL_KEYS = [
  'schemas',
  'inputs',
  'seed',
  'refDate',
  'locale',
  'maxRows',
  'database',
  '$schema',
]

const DATABASE_KEYS = ['tables', 'columns', 'values', 'types']

/** A YAML or JSON model whose input files are still to be read. */
export interface ParsedModel extends ModelFile {
  DB: Tables
  inputs: { name: string; settings: Plain; position: FilePosition }[]
  /** Where a key is, from the root. */
  positionOf(...keys: string[]): FilePosition
}

type Refuse = (keys: string[], problem: string) => never

/** Reads the text of a YAML or JSON model. What is inside `fields` is left to the engine to check. */
export function parseModelText(source: string, file?: string): ParsedModel {
  const plain = source.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n')
  const text = /^\s*(?:\{|\/[/*])/.test(plain) && isJsonName(file) ? withoutComments(plain) : plain
  const [document, second] = parseYaml(text, file)
  if (!document) refuseFile({ file }, 'the model is empty. It needs "schemas".')
  const { data, tree } = document
  const positionOf = (...keys: string[]): FilePosition =>
    positionAt(text, offsetOfKeys(tree, keys), file)
  const refuse: Refuse = (keys, problem) => refuseFile(positionOf(...keys), problem)
  if (second) {
    const position = positionAt(text, offsetOfKeys(second.tree, []), file)
    refuseFile(position, 'a model is one YAML document. Remove the "---", or use two files.')
  }
  if (!isPlain(data)) return refuse([], `a model is a map with "schemas", not ${show(data)}.`)
  for (const key of Object.keys(data)) {
    if (MODEL_KEYS.includes(key) || key.startsWith('x-')) continue
    const cure = suggest(key, MODEL_KEYS) || ` Entities go under "schemas", anchors under "x-…".`
    refuse([key], `a model has no key "${key}".${cure}`)
  }

  const DB: Tables = {}
  const inputs: ParsedModel['inputs'] = []
  for (const [name, input] of entriesOf(data, 'inputs', refuse)) {
    const settings = typeof input === 'string' ? { file: input } : input
    if (Array.isArray(input)) setOwn(DB, name, input)
    else if (isPlain(settings))
      inputs.push({ name, settings, position: positionOf('inputs', name) })
    else refuse(['inputs', name], `"${name}" must be a file or a list of rows, not ${show(input)}.`)
  }
  const schemas = entriesOf(data, 'schemas', refuse).map((entry) => schemaOf(...entry, refuse))
  const hidden = [...Object.keys(DB), ...inputs.map(({ name }) => name)]
  if (schemas.length + hidden.length === 0 && !('seed' in data || 'locale' in data)) {
    refuse(['schemas'], 'the model has no entities. Add one under "schemas".')
  }

  return {
    file,
    schemas,
    DB,
    inputs,
    hidden,
    ...settingsOf(data, refuse),
    positionOf,
    locate(error) {
      const offset = offsetOfError(tree, error)
      return offset === undefined ? offset : positionAt(text, offset, file)
    },
  }
}

function isJsonName(file = '.json'): boolean {
  return /\.jsonc?$/i.test(file)
}

function entriesOf(data: Plain, key: string, refuse: Refuse): [string, unknown][] {
  const map = data[key] ?? {}
  if (!isPlain(map)) return refuse([key], `${key} must be a map by name, not ${show(map)}.`)
  const bad = Object.keys(map).find((name) => !name || name === '__proto__')
  if (bad !== undefined) refuse([key, bad], `${show(bad)} cannot name a table. Rename it.`)
  return Object.entries(map)
}

function schemaOf(name: string, entry: unknown, refuse: Refuse): RegisteredSchema {
  if (isPlain(entry) && entry.fields != null) {
    const { fields, ...count } = entry
    return { name, schema: fields, count }
  }
  const typo = Object.keys(isPlain(entry) ? entry : {}).find((key) => suggest(key, ['fields']))
  const cure = typo ? `Rename "${typo}".` : 'Write its fields under that key, beside its count.'
  return refuse(['schemas', name, typo ?? 'fields'], `${name} has no "fields". ${cure}`)
}

function settingsOf(data: Plain, refuse: Refuse): Pick<ModelFile, 'options' | 'locale'> {
  const read = (key: string, wanted: string, fits: (value: unknown) => boolean): unknown => {
    const value = data[key] ?? undefined
    if (value === undefined || fits(value)) return value
    return refuse([key], `${key} must be ${wanted}, not ${show(value)}.`)
  }
  const isText = (value: unknown): boolean => typeof value === 'string'
  const options = {
    seed: read('seed', 'a number or text', (seed) => isText(seed) || Number.isFinite(seed)),
    refDate: read('refDate', A_TIME, (date) => !Number.isNaN(toTime(date))),
    maxRows: read('maxRows', 'a number of rows', (rows) => typeof rows === 'number' && rows >= 0),
    database: databaseOf(data, refuse),
  } as MockerOptions
  return { options, locale: read('locale', 'a name such as "de"', isText) as string | undefined }
}

function databaseOf(data: Plain, refuse: Refuse): unknown {
  const database = data.database ?? undefined
  // Text is not shown, since it may be a URL with a password.
  if (typeof database === 'string') {
    refuse(['database'], 'database gives names of tables and columns. To load one, use --db URL.')
  }
  for (const [key, names] of entriesOf(data, 'database', refuse)) {
    if (!DATABASE_KEYS.includes(key)) {
      const cure = suggest(key, DATABASE_KEYS) || ` It takes ${DATABASE_KEYS.join(', ')}.`
      refuse(['database', key], `database has no key "${key}".${cure}`)
    }
    if (!isPlain(names)) refuse(['database', key], `${key} must be a map by entity.`)
  }
  return database
}
