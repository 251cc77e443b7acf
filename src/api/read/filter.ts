import { jsonValue } from '../../core/data/json-value'
import { isObject } from '../../core/data/plain'
import { termOf } from '../data/column'
import type { Resource } from '../data/resource'
import type { Store } from '../data/store'
import { fieldOf } from './field'
import type { Filter, Query } from './parse-query'
import { patternMaker } from './pattern'

type Test = (value: unknown) => boolean

/** The rows that pass a query's filters and search: of the whole table, or of some of its rows. */
export function filterRows(
  store: Store,
  resource: Resource,
  query: Query,
  among?: unknown[],
): unknown[] {
  const table = store.table(resource)
  const filters = query.filters
    .map((filter) => ({ ...filter, ...fieldOf(store, resource, filter) }))
    // As in json-server, a parameter that names no field is not a filter.
    .filter(
      ({ operator, declared, read }) =>
        operator !== 'eq' || declared || table.rows.some((row) => read(row) !== undefined),
    )
  const indexed =
    !among &&
    filters.find(
      ({ operator, values, column }) => column && operator === 'eq' && values.length === 1,
    )
  let rows = indexed ? table.find(indexed.column!, indexed.values[0]) : (among ?? table.rows)

  const makePattern = patternMaker()
  for (const filter of filters) {
    if (filter === indexed) continue
    const passes = testOf(filter, makePattern)
    rows = rows.filter((row) => {
      const value = filter.read(row)
      return value !== null && value !== undefined && passes(value)
    })
  }
  const { search } = query
  return search ? rows.filter((row) => holdsText(jsonValue(row), search)) : rows
}

function testOf({ operator, values }: Filter, makePattern: ReturnType<typeof patternMaker>): Test {
  if (operator === 'like') {
    const patterns = values.map(makePattern)
    return (value) => {
      const text = `${termOf(value)}`
      return patterns.some((matches) => matches(text))
    }
  }
  if (operator === 'eq' || operator === 'ne') {
    const texts = new Set(values)
    return (value) => texts.has(`${termOf(value)}`) === (operator === 'eq')
  }
  // JavaScript compares text with a number or a boolean as a number, and with text as text.
  const numbers = values.map(Number)
  return (value) => {
    const own = typeof value === 'boolean' ? Number(value) : termOf(value)!
    const bounds: (string | number)[] = typeof own === 'number' ? numbers : values
    return bounds.some((bound) => (operator === 'gte' ? own >= bound : own <= bound))
  }
}

function holdsText(json: unknown, text: string): boolean {
  if (!isObject(json)) return !!json && `${json}`.toLowerCase().includes(text)
  for (const key in json) if (holdsText(json[key], text)) return true
  return false
}
