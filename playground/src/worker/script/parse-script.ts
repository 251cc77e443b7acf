import { parse, type Program } from 'acorn'
import { MockerError } from '../../../../src/core/errors/mocker-error'
import { show } from '../../../../src/core/errors/show'
import { wordAt, type Span } from './locate'
import { sourceOffset, stripTypes } from './strip-types'

/** JavaScript would read `make<User>(…)` as two comparisons. */
const TYPE_ARGUMENTS = /\w<[^\n]*>\(/

export class ScriptError extends MockerError {
  /** `span` is in the text as it was written. */
  constructor(
    message: string,
    readonly span?: Span,
  ) {
    super('INVALID_FILE', message)
  }
}

/** A module in JavaScript or TypeScript, as JavaScript. */
export interface Script {
  code: string
  program: Program
  /** Where a stretch of the code is in the text as it was written. */
  inSource(span: Span): Span
}

type Mistake = SyntaxError & { pos?: number }

export function parseScript(text: string): Script {
  let plain: Script | undefined, mistake: Mistake | undefined
  try {
    plain = scriptOf(text, text)
    if (!TYPE_ARGUMENTS.test(text)) return plain
  } catch (error) {
    mistake = error as Mistake
  }
  try {
    return scriptOf(text, stripTypes(text))
  } catch (error) {
    if (plain) return plain
    // The reading that got further is the one in the text's own language.
    const { pos = 0 } = error as Mistake
    return refuse(text, pos > mistake!.pos! ? (error as Mistake) : mistake!)
  }
}

function scriptOf(text: string, code: string): Script {
  const at = (offset: number): number => (code === text ? offset : sourceOffset(text, code, offset))
  try {
    const program = parse(code, { ecmaVersion: 'latest', sourceType: 'module' })
    return { code, program, inSource: ({ from, to }) => ({ from: at(from), to: at(to - 1) + 1 }) }
  } catch (error) {
    throw Object.assign(error as Mistake, { pos: at((error as Mistake).pos!) })
  }
}

function refuse(text: string, { message, pos = 0 }: Mistake): never {
  const span = wordAt(text, pos)
  const problem = message.replace(/ \(\d+:\d+\)$/, '')
  if (!problem.startsWith('Unexpected token')) throw new ScriptError(`${problem}.`, span)
  const found = pos < text.length ? show(text.slice(pos, span.to)) : 'end'
  throw new ScriptError(`Unexpected ${found}. Is a comma or a bracket missing before it?`, span)
}
