import { readFileSync, statSync } from 'node:fs'
import { stat } from 'node:fs/promises'
import { join } from 'node:path'
import { glob } from 'tinyglobby'
import { decode } from '../files/inputs/decode'
import { extensionOf } from '../files/inputs/formats'
import { checkSize, MAX_BYTES, MAX_SOURCE_BYTES } from '../files/inputs/limits'
import { readBytes } from '../files/inputs/read-file'
import { refuseFile } from '../files/model/file-error'
import type { Source } from './imported-model'
import type { Open } from './openapi/documents'

type Language = 'prisma' | 'graphql' | 'json-schema'
type OnWarning = (message: string) => void

const LANGUAGES = new Map<string, Language>([
  ['prisma', 'prisma'],
  ['graphql', 'graphql'],
  ['graphqls', 'graphql'],
  ['gql', 'graphql'],
  ['json', 'json-schema'],
  ['yaml', 'json-schema'],
  ['yml', 'json-schema'],
])
const KINDS =
  'Prisma (.prisma), GraphQL (.graphql, .graphqls, .gql), JSON Schema or OpenAPI (.json, .yaml) schema'

const limitOf = (file: string): number =>
  extensionOf(file) === 'json' ? MAX_BYTES : MAX_SOURCE_BYTES
const textOf = (bytes: Uint8Array, file: string, onWarning: OnWarning): string =>
  decode(bytes, { file, onWarning, badBytes: 'replace' })

/** Reads a schema's file, or the folder that it is spread over. */
export async function readSchema(
  path: string,
  onWarning: OnWarning,
): Promise<{ language: Language; sources: Source[] }> {
  const isFolder = (await stat(path).catch(() => undefined))?.isDirectory()
  const sources: Source[] = []
  for (const file of isFolder ? await schemasIn(path) : [path]) {
    sources.push({ file, text: textOf(await readBytes(file, limitOf(file)), file, onWarning) })
  }
  const [language, other] = new Set(sources.map(languageOf))
  if (other) {
    refuseFile({ file: path }, 'holds both Prisma and GraphQL files. Name one file or folder.')
  }
  return { language, sources }
}

/** A function that reads the file of a `$ref`. It gives nothing where there is no such file. */
export function opener(onWarning: OnWarning): Open {
  return (file) => {
    const stats = statSync(file, { throwIfNoEntry: false })
    if (!stats?.isFile()) return undefined
    checkSize(stats.size, limitOf(file), file)
    return textOf(readFileSync(file), file, onWarning)
  }
}

async function schemasIn(folder: string): Promise<string[]> {
  const pattern = `**/*.{${[...LANGUAGES.keys()]}}`
  const options = { cwd: folder, ignore: '**/node_modules/**', caseSensitiveMatch: false }
  const all = await glob(pattern, options)
  // JSON and YAML beside a Prisma or GraphQL schema are settings or data.
  const own = all.filter((file) => LANGUAGES.get(extensionOf(file)) !== 'json-schema')
  if (all.length === 0) refuseFile({ file: folder }, `holds no ${KINDS}.`)
  return (own.length > 0 ? own : all).sort().map((file) => join(folder, file))
}

function languageOf({ file, text }: Source): Language {
  const named = LANGUAGES.get(extensionOf(file))
  if (named) return named
  if (/^[ \t]*(?:model|datasource) +\w+ *\{/m.test(text)) return 'prisma'
  if (/^[ \t]*(?:type|input) +\w+[\w &]*\{/m.test(text)) return 'graphql'
  if (/(?:^|[{,])\s*"?(?:openapi|swagger|\$schema)"?\s*:/m.test(text)) return 'json-schema'
  return refuseFile({ file }, `is not a ${KINDS}.`)
}
