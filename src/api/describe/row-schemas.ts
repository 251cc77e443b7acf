import type { Node } from '../../core/compile/types'
import { jsonValue } from '../../core/data/json-value'
import { getOwn, type Plain } from '../../core/data/plain'
import type { Resource } from '../data/resource'
import type { Store } from '../data/store'
import { embedNames, expandNames } from '../read/named-relation'
import { followersOf } from '../write/followers'
import { sampleRows } from '../write/make-rows'
import { schemaOf } from './json-schema'

/** How OpenAPI describes the rows of one table. */
export interface RowSchemas {
  /** A name that no other table has, in the letters that OpenAPI allows. */
  title: string
  /** The fields of a row. */
  schema: Plain
  /** References to a row that is sent back, and to one that is sent in. */
  row: Plain
  input: Plain
  components: Plain
}

const reference = (title: string): Plain => ({ $ref: `#/components/schemas/${title}` })
const listOf = (items: unknown): Plain => ({ type: 'array', items })

export async function rowSchemas(store: Store): Promise<Map<Resource, RowSchemas>> {
  const titles = titlesOf(store.served)
  const rowOf = (table: string): Plain | undefined =>
    titles.has(table) ? reference(titles.get(table)!) : undefined
  const refer = ({ link }: Node): Plain | undefined => {
    const whole = link && link.kind !== 'db' && !link.get && link.gives !== 'other'
    const row = whole ? rowOf(link.table) : undefined
    return row && (link!.kind === 'hasMany' || link!.kind === 'children' ? listOf(row) : row)
  }

  const described = new Map<Resource, RowSchemas>()
  for (const resource of store.served) {
    const stored = store.table(resource).rows
    const rows = jsonValue(
      stored.length > 0 ? stored : await sampleRows(store, resource),
    ) as unknown[]
    const schema = schemaOf(
      rows,
      resource.schemas.map(({ root }) => root),
      refer,
    )
    const fields = annotated(resource, (schema.properties ?? {}) as Record<string, Plain>)
    const included = [
      ...Array.from(embedNames(resource), ([name, { from }]) => [
        name,
        { ...listOf(rowOf(from.name)), description: `With _embed=${name}.` },
      ]),
      ...Array.from(expandNames(resource), ([name, { to, many }]) => [
        name,
        {
          ...(many ? listOf(rowOf(to.name)) : rowOf(to.name)),
          description: `With _expand=${name}.`,
        },
      ]),
    ].filter(([name]) => !Object.hasOwn(fields, name as string))
    const title = titles.get(resource.name)!
    const writable = ([name]: [string, unknown]): boolean => !resource.children.includes(name)
    // The example can be sent as it is, so it leaves out what would repeat and what is computed.
    const computed = followersOf(resource).filter(({ kind }) => kind !== 'when')
    const unsent = [...resource.unique.flat(), ...computed.map(({ path }) => path)]
    const sent = ([name]: [string, unknown]): boolean => !unsent.some(([first]) => first === name)
    const examples = rows.slice(0, 1)
    const components = resource.keyed
      ? {
          [title]: {
            ...schema,
            properties: { ...fields, ...Object.fromEntries(included) },
            examples,
          },
          [`${title}Input`]: {
            type: 'object',
            properties: Object.fromEntries(Object.entries(fields).filter(writable)),
            examples: examples.map((row) =>
              Object.fromEntries(Object.entries(row as Plain).filter(sent)),
            ),
          },
        }
      : { [title]: { ...schema, examples } }
    described.set(resource, {
      title,
      schema,
      row: reference(title),
      input: reference(`${title}Input`),
      components,
    })
  }
  return described
}

function annotated({ children, outgoing }: Resource, properties: Record<string, Plain>): Plain {
  const fields = { ...properties }
  for (const name of children)
    if (getOwn(fields, name)) fields[name] = { ...fields[name], readOnly: true }
  for (const { field, to, target, embedded } of outgoing) {
    if (getOwn(fields, field) && !embedded)
      fields[field] = {
        ...fields[field],
        description: `Refers to ${[to.name, ...target].join('.')}.`,
      }
  }
  return fields
}

function titlesOf(resources: Resource[]): Map<string, string> {
  const taken = new Set<string>()
  const entries = resources.map(({ name }) => {
    const words = name
      .split(/[^a-z\d]+/i)
      .map((word) => word.replace(/^./, (first) => first.toUpperCase()))
    const plain = words.join('') || 'Row'
    let title = plain
    for (let n = 2; taken.has(title) || taken.has(`${title}Input`); n++) title = plain + n
    taken.add(title).add(`${title}Input`)
    return [name, title] as const
  })
  return new Map(entries)
}
