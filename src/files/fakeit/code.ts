import { reasonOf, show } from '../../core/errors/show'
import { refuse, type Spot } from './property'

/** FakeIt's arguments, and a `Math` whose `random()` follows the seed. */
const PARAMETERS = 'documents, globals, inputs, faker, chance, document_index, require, Math'

/** One of a model's functions. Those that `pre_run` puts in the model have no `line`. */
export type Code = ((this: unknown, ...args: unknown[]) => unknown) & { line?: number }

/** Compiles a function's text. One line returns its value, unless it is a statement such as `if`. */
export function compileCode(written: unknown, hook: string, spot: Spot): Code {
  if (typeof written === 'object') {
    refuse(spot, `${hook} must be JavaScript, but reads as ${show(written)}. Put it under "|".`)
  }
  const source = String(written).trim()
  const compile = (body: string): Code =>
    Object.assign(new Function(PARAMETERS, body) as Code, { line: spot.line })
  try {
    if (!source.includes('\n')) return compile(`return ${source}`)
  } catch {
    // Then it is a statement, or has a mistake that shows again below.
  }
  try {
    return compile(source)
  } catch (cause) {
    const problem = `${hook} is not valid JavaScript: ${reasonOf(cause)}.`
    return refuse(spot, problem, 'INVALID_SCHEMA', { cause })
  }
}
