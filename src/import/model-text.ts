import type { Plain } from '../core/data/plain'
import { reasonOf } from '../core/errors/show'
import { refuseFile } from '../files/model/file-error'
import { builderOf } from './builder'
import type { ImportedModel } from './imported-model'
import type { ModelOptions } from './model/analyse'
import { printModel, type ModelFormat } from './print/print-model'
import type { Warnings } from './warnings'

export interface TextOptions extends Partial<ModelOptions> {
  format?: ModelFormat
}

export interface ModelText {
  text: string
  entities: number
  warnings: string[]
}

/** A schema that has been read. */
export interface Reading {
  /** What it is called in messages. The top of the model names its last part. */
  path: string
  /** What it lacks if it has no entity. */
  wanted: string
  warnings: Warnings
  convert(options: ModelOptions): ImportedModel
  /**
   * Looks at the rows of the trial, which then runs however large the model is. False says that the
   * description was changed, and asks for another trial, unless this is the last.
   */
  check?(db: Record<string, Plain[]>, last: boolean): boolean
}

/** The trial is there to find mistakes in the schemas, which a few rows show as well as many. */
const TRIAL_ROWS = 100
/** A larger model can take long to plan, and is better written at once, to be cut down. */
const TRIAL_ENTITIES = 200
const MAX_TRIALS = 3

/** The text of a schema's model. It is built once, so that nobody is handed a surprise. */
export function modelText(
  reading: Reading,
  { format = 'yaml', count = 10, today }: TextOptions,
): ModelText {
  const { path, wanted, warnings, convert, check } = reading
  const tryOut = (model: ImportedModel, last: boolean): boolean => {
    if (!check && model.entities.length > TRIAL_ENTITIES) return true
    try {
      const small = count > TRIAL_ROWS ? convert({ count: TRIAL_ROWS, today }) : model
      const db = builderOf(small, { seed: 1, strict: true }).buildSync()
      return check?.(db, last) ?? true
    } catch (error) {
      warnings.add('The model needs an edit before it runs', reasonOf(error))
      return true
    }
  }
  let model = convert({ count, today })
  const entities = model.entities.length
  if (entities === 0)
    refuseFile({ file: path }, [`has no ${wanted}`, ...warnings.brief()].join('\n'))
  for (let n = 1; !tryOut(model, n === MAX_TRIALS); n++) model = convert({ count, today })
  const origin = path.split(/[\\/]/).findLast(Boolean) ?? path
  return { text: printModel(model, format, origin, warnings), entities, warnings: warnings.brief() }
}
