import { MockerError } from '../core/errors/mocker-error'
import { importModel } from '../import/import-model'
import type { ModelFormat } from '../import/print/print-model'
import { extensionOf } from '../files/inputs/formats'
import { defaultFileIn } from '../node/find-models'
import { refuseUrlAsPath } from '../node/url-as-path'
import { findPackage } from './find-package'
import { writeNew } from './write-new'

export interface ImportFlags {
  out?: string
  format?: string
  count?: number
}

const FORMATS = new Map<string, ModelFormat>([
  ['ts', 'ts'],
  ['mts', 'ts'],
  ['js', 'js'],
  ['mjs', 'js'],
  ['yaml', 'yaml'],
  ['yml', 'yaml'],
])

/** Writes a model for a Prisma or GraphQL schema, never over a file. */
export async function importSchema(file: string, flags: ImportFlags): Promise<void> {
  const { out, count = 10 } = flags
  refuseUrlAsPath(file, 'A schema is a local Prisma or GraphQL file')
  if (out) refuseUrlAsPath(out, 'A model is a local file')
  const format = chooseFormat(flags)
  if (count < 1) refuse('--count must be 1 or more, so that relations have rows to refer to.')
  const { text, entities, warnings } = await importModel(file, {
    format,
    count,
    findPackage,
  })
  // A new default model would hide the one that is there, or be hidden by it.
  const path = out ?? (await defaultFileIn('.')) ?? `mockweave.${format}`
  if (path === '-') process.stdout.write(text)
  else await writeNew(path, text, `--out imported.${format}`)
  for (const warning of warnings) console.error(`warning: ${warning}`)
  if (path === '-') return
  const made = `${entities} ${entities === 1 ? 'entity' : 'entities'}`
  console.error(`Wrote ${path} with ${made}. Next: mockweave generate${out ? ` ${out}` : ''}`)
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
