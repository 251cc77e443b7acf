import { tableRef } from '../compile/ref'
import type { Ref } from '../compile/types'
import { parsePath, type Path } from '../data/path'
import { isPlain, type Plain } from '../data/plain'
import { filledList, settings, wholeNumber } from '../data/settings'
import { invalid, mustBe } from '../errors/invalid'
import { MockerError, type Place } from '../errors/mocker-error'
import { parseDistribution } from '../random/distribution'
import { exactly, parseRange, type Range } from '../random/range'

/** How many rows a schema makes, and what else its count says of the table. */
export interface Count {
  /** In all or, with `per`, for each parent. */
  range: Range
  /** In the place of the range's ends, where one of them is a path in the parent. */
  ends?: (number | Ref)[]
  /** Values for the first rows. */
  rows?: Plain[]
  per?: string
  uniqueField?: Path
  keys: Path[][]
  after: string[]
}

const KEYS = [
  'count',
  'min',
  'max',
  'distribution',
  'uniqueField',
  'per',
  'unique',
  'after',
  'rows',
]

export function parseCount(entity: string, count: unknown): Count {
  try {
    return parse(count, { entity })
  } catch (error) {
    // The readers that this shares with schemas give their own code.
    const problem = (error as Error).message.slice(entity.length + 2)
    throw new MockerError('INVALID_COUNT', problem, { entity })
  }
}

function parse(count: unknown, place: Place): Count {
  if (!isPlain(count)) return { range: fixed(count ?? 0, place), keys: [], after: [] }
  const spec = settings(count, 'the count', KEYS, place)
  const { per, uniqueField, unique = [] } = spec
  const ranged = spec.min !== undefined || spec.max !== undefined
  if ([spec.count, uniqueField].filter((way) => way !== undefined).length + Number(ranged) > 1) {
    invalid(place, 'the count takes one of count, min and max, or uniqueField. Keep one.')
  }
  const name = (value: unknown, option: string): string =>
    typeof value === 'string' ? value : mustBe(place, option, "a table's name", value)
  if (!Array.isArray(unique) || !unique.every(Array.isArray)) {
    mustBe(place, 'unique', 'a list of keys, such as [["userId", "groupId"]]', unique)
  }
  const { rows } = spec
  if (rows !== undefined && !(Array.isArray(rows) && rows.every(isPlain))) {
    mustBe(place, 'rows', 'a list of objects, with values for the first rows', rows)
  }
  const listed = rows?.length ?? 0
  const ends = pathEnds(ranged ? [spec.min ?? 0, spec.max] : [spec.count, spec.count], per, place)
  const range = ends
    ? { min: 0, max: Infinity, distribution: parseDistribution(spec.distribution, place) }
    : ranged
      ? parseRange(spec, place)
      : fixed(spec.count ?? (per === undefined ? listed : 1), place)
  if (per === undefined && range.max >= listed) range.min = Math.max(range.min, listed)
  return {
    range,
    ends,
    rows: listed > 0 ? rows : undefined,
    per: per === undefined ? per : name(per, 'per'),
    uniqueField:
      uniqueField === undefined
        ? undefined
        : uniqueField === '.'
          ? []
          : parsePath(uniqueField, 'uniqueField', place),
    keys: unique.map((key) =>
      [...new Set(filledList(key, 'a key', place))].map((column) =>
        parsePath(column, 'a column', place),
      ),
    ),
    after: [spec.after ?? []].flat().map((table) => name(table, 'after')),
  }
}

function pathEnds(ends: unknown[], per: unknown, place: Place): Count['ends'] {
  const isPath = (end: unknown): boolean => typeof end === 'string' && Number.isNaN(Number(end))
  if (per === undefined || !ends.some(isPath)) return undefined
  return ends.map((end) => (isPath(end) ? tableRef : wholeNumber)(end, 'the count', place))
}

function fixed(count: unknown, place: Place): Range {
  return exactly(count === Infinity ? count : wholeNumber(count, 'the count', place))
}
