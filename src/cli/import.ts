import { MockerError } from '../core/errors/mocker-error'
import { importModel } from '../import/import-model'
import type { ModelText } from '../import/model-text'
import type { ModelFormat } from '../import/print/print-model'
import { extensionOf } from '../files/inputs/formats'
import { defaultFileIn } from '../node/find-models'
import { refuseUrlAsPath } from '../node/url-as-path'
import { isDatabaseUrl } from './database/url'
import { findPackage } from './find-package'
import type { DatabaseFlags } from './import-database'
import { say, warn } from './say'
import { writeNew } from './write-new'

export interface ImportFlags extends DatabaseFlags {
  out?: string
  format?: string
  count?: number | Record<string, number>
}

const FORMATS = new Map<string, ModelFormat>([
  ['ts', 'ts'],
  ['mts', 'ts'],
  ['js', 'js'],
  ['mjs', 'js'],
  ['yaml', 'yaml'],
  ['yml', 'yaml'],
])

/** Writes a model for a schema's file or a database, never over a file. */
export async function importSchema(source: string | undefined, flags: ImportFlags): Promise<void> {
  const { out } = flags
  if (source === undefined && !process.env.DATABASE_URL)
    refuse("Name a schema's file or a database's URL, or set DATABASE_URL.")
  if (out) refuseUrlAsPath(out, 'A model is a local file')
  const format = chooseFormat(flags)
  if (countsIn(flags)['*'] === 0)
    refuse('--count must be 1 or more, so that relations have rows to refer to.')
  const { text, entities, warnings } = await (source === undefined || isDatabaseUrl(source)
    ? (await import('./import-database')).importDatabase(source, flags, format)
    : importFile(source, flags, format))
  // A new default model would hide the one that is there, or be hidden by it.
  const path = out ?? (await defaultFileIn('.')) ?? `mockweave.${format}`
  if (path === '-') process.stdout.write(text)
  else await writeNew(path, text, `--out imported.${format}`)
  for (const warning of warnings) warn(warning)
  if (path === '-') return
  const made = `${entities} ${entities === 1 ? 'entity' : 'entities'}`
  say(`Wrote ${path} with ${made}. Next: mockweave generate${out ? ` ${out}` : ''}`)
}

const countsIn = ({ count = {} }: ImportFlags): Record<string, number> =>
  typeof count === 'number' ? { '*': count } : count

function importFile(file: string, flags: ImportFlags, format: ModelFormat): Promise<ModelText> {
  refuseUrlAsPath(file, 'A schema is a local file or a postgres://, mysql:// or sqlite: URL')
  const { '*': count = 10, ...byTable } = countsIn(flags)
  const misplaced = (['only', 'except', 'schema', 'dates'] as const).find((name) => flags[name])
  if (misplaced) refuse(`--${misplaced} is for a database's URL.`)
  if (Object.keys(byTable).length > 0) refuse('For a file, --count takes one number.')
  return importModel(file, { format, count, findPackage })
}

function refuse(problem: string): never {
  throw new MockerError('INVALID_ARGUMENT', problem)
}

function chooseFormat({ out = '-', format }: ImportFlags): ModelFormat {
  const asked = FORMATS.get(format?.toLowerCase() ?? 'ts')
  if (!asked) refuse(`--format must be ts, js or yaml, not "${format}".`)
  if (out === '-') return asked
  const named = FORMATS.get(extensionOf(out))
  if (!named) refuse(`${out}: a model's name ends in .ts, .js or .yaml, as in "--out mock.ts".`)
  if (format && named !== asked) refuse(`${out} is no name for a ${asked} model. Drop --format.`)
  return named
}
