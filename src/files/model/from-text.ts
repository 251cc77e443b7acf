import { refuseFile } from './file-error'
import type { LoadedModel } from './loaded-model'
import { mergeFiles, type MergeOptions } from './merge-files'
import { parseModelText } from './parse-model'

/** A builder from the text of a YAML or JSON model, where there are no files to read. */
export function modelFromText(
  text: string,
  options: MergeOptions & { file?: string } = {},
): LoadedModel {
  const model = parseModelText(text, options.file)
  for (const { name, position } of model.inputs) {
    refuseFile(position, `files cannot be read here. Write the rows of "${name}" as a list.`)
  }
  if (model.locale && model.locale !== 'en' && !options.faker) {
    refuseFile(model.positionOf('locale'), `the locale "${model.locale}" is not available here.`)
  }
  return mergeFiles([model], options)
}
