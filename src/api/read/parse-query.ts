import { splitPath, type Path } from '../../core/data/path'
import { show } from '../../core/errors/show'
import { refuse } from '../refusal'

export interface Filter {
  /** The field as it was written, which may also be one key with a dot in it. */
  field: string
  path: Path
  operator: 'eq' | 'ne' | 'gte' | 'lte' | 'like'
  values: string[]
}

export interface Query {
  filters: Filter[]
  search?: string
  sort: { field: string; path: Path; descending: boolean }[]
  page?: number
  limit?: number
  start?: number
  end?: number
  delay?: number
  embed: string[]
  expand: string[]
}

const MAX_PARAMETERS = 1000
/** For `_sort`, `_embed` and `_expand`, where each name costs a pass over the rows. */
const MAX_NAMES = 16
const MAX_DELAY = 60_000
/** jQuery adds these. JSONP is not served, since it would let any site read the rows. */
const IGNORED = ['_', 'callback']

/** Reads the part of a URL from its `?` on, in the language of json-server 0.17. */
export function parseQuery(search: string): Query {
  if (!search) return { filters: [], sort: [], embed: [], expand: [] }
  const parameters = parametersOf(search)
  const take = (name: string): string[] => {
    const values = parameters.get(name) ?? []
    parameters.delete(name)
    return values.filter(Boolean)
  }
  const list = (name: string): string[] => take(name).flatMap((text) => text.split(','))
  const whole = (name: string): number | undefined => {
    const [text] = take(name)
    if (text === undefined) return undefined
    if (!/^-?\d{1,15}$/.test(text))
      refuse(400, `${name} must be a whole number, not ${show(text)}.`)
    return Number(text)
  }

  IGNORED.forEach(take)
  const query = {
    search: take('q')[0]?.toLowerCase(),
    sort: parseSort(few('_sort', list('_sort')), list('_order')),
    page: whole('_page'),
    limit: whole('_limit'),
    start: whole('_start'),
    end: whole('_end'),
    delay: whole('_delay'),
    embed: few('_embed', take('_embed')),
    expand: few('_expand', take('_expand')),
  }
  if (query.delay! > MAX_DELAY) refuse(400, `_delay may be ${MAX_DELAY} milliseconds at most.`)
  return { ...query, filters: Array.from(parameters, parseFilter) }
}

function few(parameter: string, names: string[]): string[] {
  if (names.length > MAX_NAMES) refuse(400, `${parameter} takes up to ${MAX_NAMES} names.`)
  return names
}

function parametersOf(search: string): Map<string, string[]> {
  // A lone % is passed over, as json-server does, but bytes that are no text would match nothing.
  for (const [bytes] of search.matchAll(/(?:%[\da-f]{2})+/gi)) {
    try {
      decodeURIComponent(bytes)
    } catch {
      refuse(400, `The query has ${show(bytes)}, which is not UTF-8. Use encodeURIComponent.`)
    }
  }
  const entries = [...new URLSearchParams(search)]
  if (entries.length > MAX_PARAMETERS) {
    refuse(400, `A query may have ${MAX_PARAMETERS} parameters, and this has ${entries.length}.`)
  }
  const parameters = new Map<string, string[]>()
  for (const [written, value] of entries) {
    // axios and qs write a list as id[]=1 or id[0]=1.
    const name = written.replace(/\[\d*\]$/, '')
    if (!parameters.get(name)?.push(value)) parameters.set(name, [value])
  }
  return parameters
}

function parseFilter([name, values]: [string, string[]]): Filter {
  const [, field = name, operator = 'eq'] = /^(.*)_(ne|gte|lte|like)$/s.exec(name) ?? []
  return { field, path: pathOf(field), operator: operator as Filter['operator'], values }
}

function parseSort(fields: string[], orders: string[]): Query['sort'] {
  const wrong = orders.find((order) => !/^(?:asc|desc|)$/i.test(order))
  if (wrong !== undefined) refuse(400, `_order must be asc or desc, not ${show(wrong)}.`)
  return fields.map((written, i) => {
    // json-server 1 writes -field. Taken for a name, it would leave the rows unsorted.
    const field = written.replace(/^-/, '')
    const descending = field !== written || orders[i]?.toLowerCase() === 'desc'
    return { field, path: pathOf(field), descending }
  })
}

function pathOf(field: string): Path {
  if (field.includes('__proto__')) refuse(400, `${show(field)} cannot name a field.`)
  return splitPath(field.replace(/\[([a-z_]\w*)\]/gi, '.$1')) ?? [field]
}
