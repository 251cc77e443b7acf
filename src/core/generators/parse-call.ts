import { compileExpression, CONTEXT_NAMES } from '../compile/expression'
import type { Site } from '../compile/types'
import { parseLiteral, type Argument } from './literal'
import { splitList } from './split-list'

/** A key to read, or arguments to call with. */
export type CallStep = string | Argument[]

const KEY = /(?:^|\.)([^\s.()[\]+*/?,'"`]+)|\[\s*(?:(\d+)|"([^"]*)"|'([^']*)')\s*\]/y
const GLOBALS =
  /^(?:generators|this|Math|Date|JSON|Number|String|Object|Array|BigInt|parseInt|parseFloat)$/
const ARITHMETIC = /^[\d(][\d\s.()+*/-]*$/

/** Splits `helpers.arrayElement(db.user).id` into its steps. Nothing when it is more than a chain. */
export function parseCall(source: string, site: Site): CallStep[] | undefined {
  const steps: CallStep[] = []
  for (let at = 0; at < source.length;) {
    if (source[at] === '(' && at > 0) {
      const list = splitList(source, at)
      if (!list) return undefined
      steps.push(list.items.map((item) => parseArgument(item, site)))
      at = list.end
    } else {
      KEY.lastIndex = at
      const match = KEY.exec(source)
      if (!match) return undefined
      steps.push(match[1] ?? match[2] ?? match[3] ?? match[4])
      at = KEY.lastIndex
    }
  }
  return steps
}

/** An argument is a literal, else an expression if it looks like one, else the text that older schemas meant. */
function parseArgument(text: string, site: Site): Argument {
  const literal = parseLiteral(text)
  if (literal) return literal
  if (looksLikeCode(text, site)) {
    try {
      return compileExpression(text, 'the argument', site)
    } catch (error) {
      // What does not compile is text after all; a broken object is a mistake.
      const forbidden = ((error as Error).cause as Error).name === 'EvalError'
      if (forbidden || text[0] === '{') throw error
    }
  }
  return () => text
}

function looksLikeCode(text: string, { env }: Site): boolean {
  if (text.startsWith('{{')) return false
  if (/^[{'"`]|^\[.*['"`]|^(?:new|function)\b|=>/.test(text)) return true
  // Digits joined by - or / are dates and telephone numbers.
  if (ARITHMETIC.test(text)) return /[*+]|\s[-/]\s/.test(text)
  return Array.from(text.matchAll(/(?<![\w$.])([A-Za-z_$][\w$]*)(?=[.([]| ?[-+*/%<>=?])/g)).some(
    ([, name]) =>
      CONTEXT_NAMES.includes(name) || GLOBALS.test(name) || Object.hasOwn(env.generators, name),
  )
}
