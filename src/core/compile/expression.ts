import { mustBe } from '../errors/invalid'
import { MockerError } from '../errors/mocker-error'
import { reasonOf, show } from '../errors/show'
import { foreign } from './foreign'
import type { Behaviour, RowContext, Site } from './types'

export type Expression = (context: RowContext, subject?: unknown) => unknown

export const CONTEXT_NAMES = ['object', 'db', 'DB', 'index', 'parent', 'random', 'refDate']

const CACHE_SIZE = 2000
const cache = new Map<string, Expression>()

/** Compiles an expression over the context's names. `$it` in it is the second argument. */
export function compileExpression(source: unknown, name: string, site: Site): Expression {
  if (typeof source !== 'string' || !source.trim()) {
    mustBe(site.place, name, 'a JavaScript expression in a string', source)
  }
  const generators = Object.keys(site.env.generators)
  const id = `${generators}:${source}`
  let expression = cache.get(id)
  if (expression) return expression

  const words = new Set(source.match(/[A-Za-z_$][\w$]*/g))
  const known = [...CONTEXT_NAMES, 'item', 'generators', ...generators]
  const names = new Set(known.filter((name) => words.has(name)))
  const build = (body: string): Expression =>
    new Function(
      '$context',
      '$it',
      `const {${[...names]}} = $context; return ${
        words.has('this') ? `function () { return ${body} }.call($context)` : body
      }`,
    ) as Expression
  try {
    try {
      expression = build(`(${source}\n)`)
    } catch {
      // Statements are allowed too, and give their last value.
      new Function(source)
      expression = build(`eval(${JSON.stringify(source)})`)
    }
  } catch (cause) {
    const problem =
      (cause as Error).name === 'EvalError'
        ? 'needs eval, which this page or runtime forbids. Use a function.'
        : `is not valid JavaScript: ${reasonOf(cause)}.`
    const details = { ...site.place, cause }
    throw new MockerError(
      'INVALID_SCHEMA',
      `${name} ${show(source.replace(/^\$it\./, ''))} ${problem}`,
      details,
    )
  }
  if (cache.size >= CACHE_SIZE) cache.clear()
  cache.set(id, expression)
  return expression
}

/** The tables that a piece of source names as `db.user` or `db["user"]`. */
export function mentionedTables(source: string): string[] | undefined {
  if (!/db|DB/.test(source)) return undefined
  const found = source.matchAll(/\b(?:db|DB)(?:\.([\w$]+)|\[["']([^"'\]]+))/g)
  return Array.from(found, (match) => match[1] ?? match[2])
}

/** A field whose value is an expression's. */
export function parseExpression(source: unknown, name: string, site: Site): Behaviour {
  const expression = compileExpression(source, name, site)
  return {
    code: source as string,
    mentions: mentionedTables(source as string),
    compile: (run, node) => foreign(run, node, expression),
  }
}

/** True when `eval: true` beside a path means more than the path would. */
export function needsEval(path: unknown, flag: unknown): boolean {
  return flag === true && !/^[\w$]+(?:\.[\w$]+|\[\d+\])*$/.test(`${path}`)
}
