// The parameters of an OpenAPI operation.
import type { Plain } from '../../core/data/plain'
import type { Resource } from '../data/resource'
import { embedNames, expandNames } from '../read/named-relation'

const text = { type: 'string' }
const whole = (minimum: number): Plain => ({ type: 'integer', minimum })
const inQuery = (name: string, schema: Plain, description: string): Plain => ({
  name,
  in: 'query',
  description,
  schema,
})

/** What every list takes, by name. */
export const LIST_PARAMETERS = Object.fromEntries(
  [
    inQuery('q', text, 'Text to look for in any value, in any case.'),
    inQuery('_sort', text, 'Fields to sort by, with commas between them.'),
    inQuery('_order', text, 'asc or desc for each of those fields, with commas between them.'),
    inQuery('_page', whole(1), 'The page, from 1.'),
    inQuery('_limit', whole(0), 'The most rows to give. With _page it is 10 by default.'),
    inQuery('_start', whole(0), 'The first row, from 0. It needs _end or _limit.'),
    inQuery('_end', whole(0), 'The row after the last one.'),
  ].map((parameter) => [parameter.name, parameter]),
)

export function includeParameters(resource: Resource): Plain[] {
  const choice = (name: string, names: Map<string, unknown>, description: string): Plain[] =>
    names.size > 0
      ? [inQuery(name, { type: 'array', items: { ...text, enum: [...names.keys()] } }, description)]
      : []
  return [
    ...choice('_embed', embedNames(resource), 'Adds the rows that refer to each row.'),
    ...choice('_expand', expandNames(resource), 'Adds the rows that each row refers to.'),
  ]
}

export function listParameters(resource: Resource, row: Plain): Plain[] {
  const shared = Object.keys(LIST_PARAMETERS)
  // One field may be called what another's operator is, and a name may be listed only once.
  const filters = new Map(filtersOf(row, '').map((filter) => [filter.name as string, filter]))
  for (const name of [...shared, '_embed', '_expand']) filters.delete(name)
  return [
    ...shared.map((name) => ({ $ref: `#/components/parameters/${name}` })),
    ...includeParameters(resource),
    ...filters.values(),
  ]
}

function filtersOf({ properties = {} }: Plain, prefix: string): Plain[] {
  return Object.entries(properties as Record<string, Plain>).flatMap(([key, schema]) => {
    const name = prefix + key
    if (schema.properties) return filtersOf(schema, `${name}.`)
    const [type, other] = [schema.type].flat().filter((each) => each !== 'null')
    if (!type || other || type === 'array' || type === 'object') return []
    const items = {
      type,
      enum: (schema.enum as unknown[] | undefined)?.filter((value) => value !== null),
    }
    const ordered = type !== 'boolean' && !schema.enum
    return [
      inQuery(name, { type: 'array', items }, 'Is one of these.'),
      inQuery(`${name}_ne`, { type: 'array', items }, 'Is none of these.'),
      ...(ordered
        ? [
            inQuery(`${name}_gte`, { type }, 'Is at least this.'),
            inQuery(`${name}_lte`, { type }, 'Is at most this.'),
          ]
        : []),
      ...(type === 'string'
        ? [inQuery(`${name}_like`, text, 'Matches this regular expression, in any case.')]
        : []),
    ]
  })
}
