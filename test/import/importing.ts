import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { load, type LoadOptions } from 'mockweave/node'
import { vi } from 'vitest'
import { importSchema } from '../../src/cli/import'
import { folderWith, type Files } from '../models/folder'

type Flags = { format?: string; count?: number }

export const sample = (name: string) =>
  readFileSync(new URL(`schemas/${name}`, import.meta.url), 'utf8')

/** Imports the first of the files, or the folder that it is in. */
export async function imported(files: Files, { format = 'yaml', count = 10 }: Flags = {}) {
  const folder = folderWith(files)
  const out = join(folder, `model.${format}`)
  const printed = vi.spyOn(process.stderr, 'write').mockReturnValue(true)
  try {
    const schema = join(folder, Object.keys(files)[0].split('/')[0])
    await importSchema(schema, { out, count: { '*': count } })
    const lines = printed.mock.calls.map(([line]) => `${line}`.trimEnd())
    return {
      out,
      text: readFileSync(out, 'utf8'),
      warnings: lines.filter((line) => line.startsWith('warning: ')).map((line) => line.slice(9)),
      mock: (options?: LoadOptions): Promise<any> => load(out, options),
    }
  } finally {
    printed.mockRestore()
  }
}

async function rowsFrom(files: Files, flags?: Flags) {
  const result = await imported(files, flags)
  return { ...result, db: (await result.mock()).buildSync() as Record<string, any[]> }
}

export const fromPrisma = (text: string | Uint8Array, flags?: Flags) =>
  rowsFrom({ 'schema.prisma': text }, flags)

export const fromGraphql = (text: string | Uint8Array, flags?: Flags) =>
  rowsFrom({ 'schema.graphql': text }, flags)

/** A Prisma block from its lines, which are separated by semicolons. */
export const block = (head: string, lines: string) =>
  `${head} {\n${lines.replaceAll('; ', '\n')}\n}\n`
