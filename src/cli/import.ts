import { mkdir, rm, writeFile } from 'node:fs/promises'
import { dirname } from 'node:path'
import { MockerError } from '../errors/mocker-error'
import { reasonOf } from '../errors/show'
import { importModel, type ModelFormat } from '../import/import-model'
import { extensionOf } from '../inputs/formats'
import { defaultFileIn } from '../node/find-models'
import { findPackage } from './find-package'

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
  else await writeNew(path, text, format)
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

async function writeNew(path: string, text: string, format: ModelFormat): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true })
    await writeFile(path, text, { flag: 'wx' })
  } catch (cause) {
    const { code, syscall } = cause as NodeJS.ErrnoException
    if (syscall === 'write') await rm(path, { force: true })
    const problem =
      code === 'EEXIST' && syscall === 'open'
        ? `already exists, and was left as it is. Give another name, as in "--out imported.${format}".`
        : `could not be written: ${reasonOf(cause)}.`
    throw new MockerError('WRITE_FAILED', `${path} ${problem}`, { cause })
  }
}
