import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { MockerError } from 'mockweave'
import { load, type LoadOptions } from 'mockweave/node'
import { onTestFinished } from 'vitest'

export type Files = Record<string, string | Uint8Array>

/** A folder with these files, which lasts until the test ends. */
export function folderWith(files: Files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'mockweave-')))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), content)
  }
  return folder
}

/** Loads and builds, by default the first of the files. */
export async function built(
  files: Files,
  options: LoadOptions = {},
  paths: string | string[] = Object.keys(files)[0],
) {
  const warnings: string[] = []
  const onWarning = (message: string) => void warnings.push(message)
  const mock = await load(paths, { cwd: folderWith(files), onWarning, ...options })
  return { db: mock.buildSync() as Record<string, any[]>, warnings }
}

/** The MockerError that the work fails with. */
export async function rejectionOf(work: Promise<unknown>): Promise<MockerError> {
  const outcome = await work.then(
    () => new Error('Nothing was thrown.'),
    (error: unknown) => error,
  )
  if (outcome instanceof MockerError) return outcome
  throw outcome
}

export const utf16 = (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le')
