import { isDate, isObject } from '../../../src/core/data/plain'
import type { Piece, RowAddress } from '../sandbox/protocol'

/** The row that the value at a path such as `items[].productId` refers to. */
export type FindLink = (path: string, value: unknown) => RowAddress | undefined

interface PrintOptions {
  findLink: FindLink
  /** Roughly the most characters to print. */
  budget: number
  /** Indented JSON, rather than one short line for a cell. */
  json: boolean
}

/** Prints a value as coloured, linked pieces of text. */
export function print(
  root: unknown,
  rootPath: string,
  options: PrintOptions,
  margin = '',
): Piece[] {
  const { findLink, json } = options
  const pieces: Piece[] = []
  const trail: unknown[] = []
  let left = options.budget

  const put = (text: string, kind?: Piece['kind'], link?: RowAddress): void => {
    if (left <= 0) return
    pieces.push({ text: text.slice(0, left), kind, link })
    left -= text.length
    if (left <= 0) pieces.push({ text: '…' })
  }

  const visit = (raw: unknown, path: string, indent: string): void => {
    const link = findLink(path, raw)
    const value = isObject(raw) && typeof raw.toJSON === 'function' ? raw.toJSON() : raw
    if (typeof value === 'string') {
      const bare = !json && (trail.length === 0 || link) && value !== ''
      // A cell shows a date to the second, so that more columns fit.
      if (bare && isDate(raw)) return put(value.replace('T', ' ').slice(0, -5), 'date', link)
      return put(bare ? value : JSON.stringify(value), isDate(raw) ? 'date' : 'string', link)
    }
    if (typeof value === 'bigint' || Number.isFinite(value)) return put(`${value}`, 'number', link)
    if (typeof value === 'boolean') return put(`${value}`, 'keyword', link)
    if (!isObject(value)) return put(json || value === null ? 'null' : brief(value), 'absent')
    if (trail.includes(value)) return put('"[circular]"', 'absent', link)

    const list = Array.isArray(value)
    const keys = list ? value.keys() : Object.keys(value).filter((key) => value[key] !== undefined)
    const [inner, pad] = json ? [`\n${indent}  `, `\n${indent}`] : list ? ['', ''] : [' ', ' ']
    let first = true
    trail.push(value)
    put(list ? '[' : '{', undefined, link)
    for (const key of keys) {
      if (left <= 0) break
      put(first ? inner : `,${inner || ' '}`)
      if (!list) put(`${json ? JSON.stringify(key) : key}: `, 'key')
      visit(value[key], list ? `${path}[]` : path ? `${path}.${key}` : `${key}`, `${indent}  `)
      first = false
    }
    put((first ? '' : pad) + (list ? ']' : '}'))
    trail.pop()
  }

  visit(root, rootPath, margin)
  return pieces
}

function brief(value: unknown): string {
  return value === undefined ? '–' : typeof value === 'function' ? 'function' : String(value)
}
