/** The name under which a model's functions get `includes`. */
export const INCLUDES = '$includes'

/** Quoted text, to skip, and then a call on a plain variable. */
const CALL =
  /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|(?<![\w$#]|[^\0-\x7F]|\.\s*)([a-z_$][\w$]*)\.includes\(/gis

/**
 * Models join their tables with `codes.includes(code)` in a loop. V8 leaves compiled code for each
 * pair of texts that it compares there, which takes ten times as long as a plain loop. Source with a
 * template, a comment or a regular expression is left alone, since only a parser can find its calls.
 */
export function withQuickIncludes(source: string): string {
  if (!/\bfor\b/.test(source) || /[`/]/.test(source)) return source
  return source.replace(CALL, (found, list?: string) => (list ? `${INCLUDES}(${list}, ` : found))
}

export function includes(list: unknown[], item: unknown, ...more: number[]): boolean {
  const plain = typeof item === 'string' && more.length === 0
  if (!plain || list.includes !== Array.prototype.includes) return list.includes(item, ...more)
  for (let i = 0; i < list.length; i++) {
    const other = list[i]
    if (typeof other === 'string' && other === item) return true
  }
  return false
}
