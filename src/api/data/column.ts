import { jsonValue } from '../../core/data/json-value'
import type { Path } from '../../core/data/path'
import { isObject, type Plain } from '../../core/data/plain'

/** A value as a URL can name it. Numbers stay numbers, which spares making text of every row's. */
export type Term = string | number

/** A way to look rows up: by one term of each, or by any of several. */
export interface Column {
  /** The same for columns that read the same. */
  id: string
  read(row: unknown): Term | Term[] | undefined
}

export function termOf(value: unknown): Term | undefined {
  if (typeof value === 'string' || typeof value === 'number') return value
  const json = jsonValue(value)
  if (json === null || json === undefined) return undefined
  if (Array.isArray(json)) return json.map((item) => termOf(item) ?? '').join()
  return isObject(json) ? JSON.stringify(json) : `${json}`
}

/** The value at a path, which unlike the engine's never leads through a method. */
export function valueAt(row: unknown, path: Path): unknown {
  let value = row
  for (let i = 0; i < path.length; i++) {
    value = (value as Plain | undefined)?.[path[i]]
    if (typeof value === 'function') return undefined
  }
  return value
}

/** The values at a path, in every item of each array on the way or at its end. */
export function valuesAt(value: unknown, path: Path): unknown[] {
  if (Array.isArray(value)) return value.flatMap((item) => valuesAt(item, path))
  if (value === null || value === undefined) return []
  return path.length === 0 ? [value] : valuesAt(valueAt(value, [path[0]]), path.slice(1))
}

/** The whole value at a path, as a filter compares it. */
export function wholeColumn(path: Path): Column {
  const [key] = path
  const read = (row: unknown): Term | undefined =>
    termOf(path.length === 1 ? (row as Plain | undefined)?.[key] : valueAt(row, path))
  return { id: JSON.stringify(path), read }
}

/** Each of the values at a path, as a relation holds them. */
export function spreadColumn(path: Path): Column {
  return {
    id: `each ${JSON.stringify(path)}`,
    read(row) {
      const value = valueAt(row, path)
      if (typeof value === 'string' || typeof value === 'number') return value
      return valuesAt(row, path).flatMap((each) => termOf(each) ?? [])
    },
  }
}

/** The values at several paths, with commas between them. A row that lacks one has no term. */
export function keyColumn(paths: Path[]): Column {
  if (paths.length === 1) return wholeColumn(paths[0])
  return {
    id: JSON.stringify(paths),
    read(row) {
      const terms = paths.map((path) => termOf(valueAt(row, path)))
      if (terms.includes(undefined)) return undefined
      return terms.map((term) => `${term}`.replace(/[\\,]/g, '\\$&')).join()
    },
  }
}
