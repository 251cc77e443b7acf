import { isDate, isPlain } from '../../core/data/plain'

export const WIDTH = 100

/** Source that is written as it stands. */
export class Code {
  constructor(readonly text: string) {}
}

/** A string literal. JSON's escapes leave nothing in the text that could end it. */
export function quoted(text: string): string {
  const escaped = JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|['\u2028\u2029]/g, (part) => {
      if (part.length === 2) return part === '\\"' ? '"' : part
      return part === "'" ? "\\'" : `\\u${part.charCodeAt(0).toString(16)}`
    })
  return `'${escaped}'`
}

export function keyCode(key: string): string {
  // Written plainly, this key would set the object's prototype.
  if (key === '__proto__') return `[${quoted(key)}]`
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : quoted(key)
}

/** Plain data as code: on one line if it fits after `used` characters, or else on several. */
export function codeOf(value: unknown, indent = '', used = 0): string {
  const line = inline(value)
  if (used + line.length < WIDTH || !(Array.isArray(value) || isPlain(value))) return line
  const inner = `${indent}  `
  const lines = Object.entries(value).map(([key, item]) => {
    const start = Array.isArray(value) ? inner : `${inner}${keyCode(key)}: `
    return `${start}${codeOf(item, inner, start.length)},\n`
  })
  const [open, close] = Array.isArray(value) ? '[]' : '{}'
  return `${open}\n${lines.join('')}${indent}${close}`
}

function inline(value: unknown): string {
  if (value instanceof Code) return value.text
  if (typeof value === 'string') return quoted(value)
  if (isDate(value)) return `new Date(${quoted(value.toISOString())})`
  if (value instanceof Uint8Array) return `new Uint8Array([${value.join(', ')}])`
  if (typeof value === 'bigint') return `${value}n`
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`
  if (!isPlain(value)) return String(value)
  const entries = Object.entries(value).map(([key, item]) => `${keyCode(key)}: ${inline(item)}`)
  return entries.length > 0 ? `{ ${entries.join(', ')} }` : '{}'
}
