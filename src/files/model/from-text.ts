import { refuseFile } from './file-error'
import type { LoadedModel } from './loaded-model'
import { mergeParts, type MergeOptions } from './merge-parts'
import { parseModelText } from './parse-model'

/** A builder from the text of a YAML or JSON model, where there are no files to read. */
export function modelFromText(
  text: string,
  options: MergeOptions & { file?: string } = {},
): LoadedModel {
  const part = parseModelText(text, options.file)
  for (const { name, position } of part.inputs) {
    refuseFile(position, `files cannot be read here. Write the rows of "${name}" as a list.`)
  }
  if (part.locale && part.locale !== 'en' && !options.faker) {
    refuseFile(part.positionOf('locale'), `the locale "${part.locale}" is not available here.`)
  }
  return mergeParts([part], options)
}
