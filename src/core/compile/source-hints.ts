// The only place that looks at a function's source. No value depends on what it finds: a wrong
// guess makes an error later or less helpful, or gives one where a value had to be awaited.
import type { Code } from './types'

/** Whether some code has a name as a word of its own. */
export function mentions(code: Code | undefined, name: string): boolean {
  const source = `${code ?? ''}`
  const apart = (at: number): boolean => !/[\p{ID_Continue}$]/u.test(source[at] ?? '')
  for (let at = source.indexOf(name); name && at >= 0; at = source.indexOf(name, at + 1)) {
    if (apart(at - 1) && apart(at + name.length)) return true
  }
  return false
}

/** Whether a function is written as `({ object }) =>`. */
export function unpacksArgument(code: Exclude<Code, string>): boolean {
  return code.length === 1 && /^(?:async ?)?\(\s*\{[^)=]*\) ?=>/.test(`${code}`)
}

/** Whether a function is written as `() =>`, and so cannot reach its row. */
export function takesNothing(code: Code | undefined): boolean {
  return /^(?:async ?)?\(\) ?=>/.test(`${code}`)
}
