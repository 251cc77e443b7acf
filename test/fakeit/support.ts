import { fileURLToPath } from 'node:url'
import { load } from 'mockweave/node'
import { folderWith } from '../models/folder'

export const shop = fileURLToPath(new URL('shop', import.meta.url))

/** A model's text, from the indented lines that follow its name, type and key. */
export function model(name: string, body: string, key = 'id') {
  const lines = body.replace(/^\n/, '').split('\n')
  const margin = lines[0].search(/\S/)
  const rest = lines.map((line) => line.slice(margin)).join('\n')
  return `name: ${name}\ntype: object\nkey: ${key}\n${rest}\n`
}

/** The builder of the first of these files. */
export const loadFirst = (files: Record<string, string | Uint8Array>, options = {}): Promise<any> =>
  load(Object.keys(files)[0], { cwd: folderWith(files), ...options })

/** The builder of one model, Doc, in doc.yaml. Its body starts on line 4. */
export const loadBody = (body: string, options = {}) =>
  loadFirst({ 'doc.yaml': model('Doc', body) }, options)

export const documentsOf = async (body: string, options = {}): Promise<any[]> =>
  (await loadBody(body, options)).buildSync().Doc

/** The value of one property, which is written on one line. */
export const valueOf = async (property: string) =>
  (await documentsOf(`properties:\n  it: ${property}`))[0].it
