import { refuseFile } from '../model/file-error'
import { parseYaml } from '../model/parse-yaml'
import type { ReadOptions } from './options'

/** One document's data, or a row for each of several. */
export function parseYamlRows(text: string, { file }: ReadOptions): unknown {
  const documents = parseYaml(text, file).map(({ data }) => data)
  if (documents.length === 0) refuseFile({ file }, 'is empty.')
  return documents.length === 1 ? documents[0] : documents.flat()
}
