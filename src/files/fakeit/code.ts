import { reasonOf, show } from '../../core/errors/show'
import { refuse, type Code, type Spot } from './property'
import { includes, INCLUDES, withQuickIncludes } from './quick-includes'

/** FakeIt's arguments, and a `Math` whose `random()` follows the seed. */
const PARAMETERS = 'documents, globals, inputs, faker, chance, document_index, require, Math'

/** Compiles a function's text. One line returns its value, unless it is a statement such as `if`. */
export function compileCode(written: unknown, hook: string, spot: Spot): Code {
  if (typeof written === 'object') {
    refuse(spot, `${hook} must be JavaScript, but reads as ${show(written)}. Put it under "|".`)
  }
  const source = String(written).trim()
  const compile = (body: string): Code => {
    // By itself first, so that a stray brace is a mistake and cannot close the wrapper.
    let code = new Function(PARAMETERS, body) as Code
    const quick = withQuickIncludes(body)
    if (quick !== body) {
      code = new Function(INCLUDES, `return function (${PARAMETERS}) {\n${quick}\n}`)(includes)
    }
    return Object.assign(code, { line: spot.line })
  }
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
