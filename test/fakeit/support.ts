import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { MockerError } from 'mockweave'
import { load } from 'mockweave/node'
import { onTestFinished } from 'vitest'

export const shop = fileURLToPath(new URL('shop', import.meta.url))

/** A folder with these files, for the length of the test. */
export function folderOf(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'mockweave-fakeit-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), content)
  }
  return folder
}

/** A model's text, from the indented lines that follow its name, type and key. */
export function model(name: string, body: string, key = 'id') {
  const lines = body.replace(/^\n/, '').split('\n')
  const margin = lines[0].search(/\S/)
  const rest = lines.map((line) => line.slice(margin)).join('\n')
  return `name: ${name}\ntype: object\nkey: ${key}\n${rest}\n`
}

/** The builder of the first of these files. */
export const loadFirst = (files: Record<string, string | Uint8Array>, options = {}): Promise<any> =>
  load(Object.keys(files)[0], { cwd: folderOf(files), ...options })

/** The builder of one model, Doc, in doc.yaml. Its body starts on line 4. */
export const loadBody = (body: string, options = {}) =>
  loadFirst({ 'doc.yaml': model('Doc', body) }, options)

export const documentsOf = async (body: string, options = {}): Promise<any[]> =>
  (await loadBody(body, options)).buildSync().Doc

/** The value of one property, which is written on one line. */
export const valueOf = async (property: string) =>
  (await documentsOf(`properties:\n  it: ${property}`))[0].it

export async function rejectionOf(work: Promise<unknown>): Promise<MockerError> {
  const error = await work.then(
    () => new Error('Nothing was thrown.'),
    (thrown) => thrown,
  )
  if (error instanceof MockerError) return error
  throw error
}
