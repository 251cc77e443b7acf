import { stat } from 'node:fs/promises'
import { join } from 'node:path'
import { glob } from 'tinyglobby'
import { extensionOf } from '../files/inputs/formats'
import { readText } from '../files/inputs/read-file'
import { refuseFile } from '../files/model/file-error'
import type { ImportedModel, Source } from './imported-model'

type Language = ImportedModel['language']

const LANGUAGES = new Map<string, Language>([
  ['prisma', 'prisma'],
  ['graphql', 'graphql'],
  ['graphqls', 'graphql'],
  ['gql', 'graphql'],
])
const KINDS = 'Prisma (.prisma) or GraphQL (.graphql, .graphqls, .gql) schema'

/** Reads a schema's file, or the folder that it is spread over. */
export async function readSchema(
  path: string,
  onWarning: (message: string) => void,
): Promise<{ language: Language; sources: Source[] }> {
  const isFolder = (await stat(path).catch(() => undefined))?.isDirectory()
  const sources: Source[] = []
  for (const file of isFolder ? await schemasIn(path) : [path]) {
    sources.push({ file, text: await readText(file, { onWarning }) })
  }
  const [language, other] = new Set(sources.map(languageOf))
  if (other) {
    refuseFile({ file: path }, 'holds both Prisma and GraphQL files. Name one file or folder.')
  }
  return { language, sources }
}

async function schemasIn(folder: string): Promise<string[]> {
  const pattern = `**/*.{${[...LANGUAGES.keys()]}}`
  const options = { cwd: folder, ignore: '**/node_modules/**', caseSensitiveMatch: false }
  const files = await glob(pattern, options)
  if (files.length === 0) refuseFile({ file: folder }, `holds no ${KINDS}.`)
  return files.sort().map((file) => join(folder, file))
}

function languageOf({ file, text }: Source): Language {
  const named = LANGUAGES.get(extensionOf(file))
  if (named) return named
  if (/^[ \t]*(?:model|datasource) +\w+ *\{/m.test(text)) return 'prisma'
  if (/^[ \t]*(?:type|input) +\w+[\w &]*\{/m.test(text)) return 'graphql'
  return refuseFile({ file }, `is not a ${KINDS}.`)
}
