import { MockerError } from '../../../src/core/errors/mocker-error'
import { reasonOf } from '../../../src/core/errors/show'
import { FileError } from '../../../src/files/model/file-error'
import { modelFromText } from '../../../src/files/model/from-text'
import type { LoadedModel } from '../../../src/files/model/loaded-model'
import { mergeFiles } from '../../../src/files/model/merge-files'
import { placeError, tablesToWrite } from '../../../src/files/model/origin'
import { parseModelText } from '../../../src/files/model/parse-model'
import { describeModel, type TableOutline } from '../../../src/core/rows/describe'
import type { Tables } from '../../../src/core/types/builder'
import type { Database, LocaleData, Outcome, Problem } from '../sandbox/protocol'
import type { Sketch } from '../saved/sketch'
import { hintFor } from './hint'
import { fakerFor, LocaleNeeded } from './locale'
import { restOfLine } from './script/locate'
import { locateInScript, runScript } from './script/run-script'

/** A tab has less memory to spare than a server. The model's own `maxRows` still wins. */
const MAX_ROWS = 1_000_000

export interface Built extends Omit<Database, 'tables'> {
  db: Tables
  outlines: TableOutline[]
  /** The tables that the CLI would write: all but the inputs. */
  written: TableOutline[]
}

/** Builds what `mockweave generate --seed … --locale …` would for the same text. */
export async function buildSketch(
  sketch: Sketch,
  locales: LocaleData,
): Promise<Built | Exclude<Outcome, { database: unknown }>> {
  let model: LoadedModel | undefined
  try {
    const warnings: Problem[] = []
    const onWarning = (message: string): void => void warnings.push(warningOf(sketch, message))
    model = await readModel(sketch, locales, onWarning)
    const ownSeed = model.options.seed?.toString()
    const seed = sketch.seed.trim() || ownSeed
    model.options.seed = seed
    model.options.maxRows ??= MAX_ROWS
    const outlines = describeModel(model)
    const only = tablesToWrite(model)
    const written = outlines.filter(({ name }) => only?.includes(name) ?? true)
    const start = performance.now()
    const db: Tables = await model.build()
    const milliseconds = performance.now() - start
    return { db, outlines, written, milliseconds, seed, ownSeed, warnings }
  } catch (error) {
    if (error instanceof LocaleNeeded) return { needsLocale: error.code }
    return { problem: problemOf(sketch, model ? placeError(model, error) : error) }
  }
}

async function readModel(
  sketch: Sketch,
  locales: LocaleData,
  onWarning: (message: string) => void,
): Promise<LoadedModel> {
  const { language, text } = sketch
  const locale = sketch.locale || (language === 'yaml' && parseModelText(text).locale)
  const options = { faker: locale ? fakerFor(locale, locales) : undefined, onWarning }
  if (language === 'yaml') return modelFromText(text, options)
  return mergeFiles([await runScript(text, locales)], options)
}

function problemOf(sketch: Sketch, error: unknown): Problem {
  const { language, text } = sketch
  const named = error instanceof Error && !(error instanceof MockerError)
  const reason = error instanceof FileError ? error.problem : reasonOf(error)
  const message = (named ? `${error.name}: ` : '') + reason + hintFor(sketch, reason)
  if (language === 'js') return { message, ...locateInScript(text, error) }
  if (!(error instanceof FileError) || !error.line) return { message }
  return { message, ...restOfLine(text, error.line, error.column) }
}

/** A YAML model's warning starts with its line. Any other starts with its entity and path. */
function warningOf({ language, text }: Sketch, warning: string): Problem {
  const [, line, message] = /^(?:line (\d+): )?(.*)/s.exec(warning)!
  if (language === 'yaml') return { message, ...(line && restOfLine(text, Number(line))) }
  const [, entity, path] = /^([^.:]*)\.?([^:]*)/.exec(message)!
  const error = new MockerError('INVALID_SCHEMA', message, { entity, path })
  return { message, ...locateInScript(text, error) }
}
