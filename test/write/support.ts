import { readdirSync, readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { Writable } from 'node:stream'
import { write } from 'mockweave/node'
import { loose } from '../support'

export { folderWith } from '../models/folder'

/** Every file under a folder with its text, and every empty folder with null. */
export function contentsOf(folder: string) {
  const found: Record<string, any> = {}
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name)
    const name = relative(folder, path).replaceAll('\\', '/')
    if (entry.isFile()) found[name] = readFileSync(path, 'utf8')
    else if (entry.isDirectory() && readdirSync(path).length === 0) found[name] = null
  }
  return found
}

/** What `write` sends to a stream. */
export async function textOf(model: any, options: any = {}) {
  let text = ''
  const out = new Writable({
    write(data, _encoding, done) {
      text += data
      done()
    },
  })
  await write(model, { ...options, out })
  return text
}

/** A builder that holds just these rows. */
export const holding = (tables: Record<string, unknown[]>) =>
  Object.entries(tables).reduce((mock, [name, rows]) => mock.seed(name, rows), loose({ seed: 1 }))

export const blog = (users = 3) =>
  loose({ seed: 1 })
    .schema(
      'post',
      { id: { incrementalId: 1 }, userId: { parent: 'id' } },
      { per: 'user', count: 2 },
    )
    .schema('user', { id: { incrementalId: 1 }, name: { template: 'u{{id}}' } }, users)
