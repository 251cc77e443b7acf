import { existsSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import type { ModuleCache } from 'jiti'
import { setOwn } from '../core/data/plain'
import { checkMemory, YAML_OVERHEAD } from '../files/inputs/memory'
import { checkInput } from '../files/inputs/options'
import { readTable } from '../files/inputs/read-input'
import { countFor, hasCount, type CountOverride } from '../files/model/counts'
import { refuseFile } from '../files/model/file-error'
import { parseModelText, type ParsedModel } from '../files/model/parse-model'
import { missingFile, shownPath, type FoundFile } from './find-models'

/** What the files of one model share while they are read. */
export interface Reading {
  cwd: string
  count?: CountOverride
  onWarning?(message: string): void
  /** Inputs read so far, so that several files may name the same one. */
  tables: Map<string, unknown[]>
  /** Modules run so far, so that one which others import runs once. */
  modules: ModuleCache
  /** For a module that itself loads models, in a project without mockweave. */
  load: unknown
}

/** A YAML or JSON model, with the rows of its inputs. */
export async function loadText(
  found: FoundFile,
  text: string,
  { cwd, count, onWarning, tables }: Reading,
): Promise<ParsedModel> {
  checkMemory(found.file, text.length * YAML_OVERHEAD)
  const model = parseModelText(text, found.file)
  for (const entry of model.schemas) {
    if (hasCount(entry) || countFor(count, entry.name) !== undefined) continue
    const { file, line } = model.positionOf('schemas', entry.name)
    onWarning?.(`${file}:${line}: ${entry.name} has no count, so it makes no rows.`)
  }
  const files: string[] = []
  for (const { name, settings, position } of model.inputs) {
    const options = checkInput(settings, position)
    if (/^[a-z]+:\/\//i.test(options.file)) {
      refuseFile(position, 'an input is a local file. Download it, and give its path.')
    }
    // A model that was written on Windows also works elsewhere.
    const path = resolve(dirname(found.path), options.file.replaceAll('\\', '/'))
    const file = shownPath(path, cwd)
    if (!existsSync(path)) refuseFile(position, `${file}: ${await missingFile(path)}`)
    const key = JSON.stringify([name, { ...options, file: path }])
    const how = { ...options, file, badBytes: 'ask', onWarning } as const
    const rows = tables.get(key) ?? (await readTable(path, name, how))
    tables.set(key, rows)
    setOwn(model.DB, name, rows)
    files.push(path)
  }
  return { ...model, files }
}
