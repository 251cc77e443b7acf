import { MAX_TRIES } from '../../core/compile/retry'
import type { Node } from '../../core/compile/types'
import { isPlain, type Plain } from '../../core/data/plain'
import { show } from '../../core/errors/show'
import { valueAt } from '../data/column'
import { isSameNoun } from '../data/names'
import type { Resource } from '../data/resource'
import type { Store } from '../data/store'
import { refuse } from '../refusal'
import { accept } from './accept'
import { Change } from './change'
import { refuseRepeat, repeatedKey } from './integrity'
import { makeRows } from './make-rows'

/** For one request, the children in its body included. */
const MAX_NEW_ROWS = 200

/** Adds a row with a body's fields, and the rest from its schema. */
export function create(store: Store, resource: Resource, body: Plain): Promise<Plain> {
  return Change.make(store, (change) => add(change, resource, body, { rows: 1 }))
}

async function add(
  change: Change,
  resource: Resource,
  body: Plain,
  made: { rows: number },
): Promise<Plain> {
  const { store } = change
  if (!resource.keyed)
    refuse(405, `The rows of ${resource.name} are not objects, so they can only be read.`)
  const lists = childLists(resource, body)
  const own = Object.fromEntries(Object.entries(body).filter(([key]) => !lists.has(key)))
  const row = await addRow(change, resource, withId(store, resource, accept(store, resource, own)))

  for (const [key, { link, reads }] of lists) {
    const child = store.resources.get(link!.table)!
    const by = link!.by!.path.join('.')
    const isList = child.outgoing.some(({ field, list }) => field === by && list)
    const id = valueAt(row, reads![0].path)
    const children = childrenIn(body[key], `${resource.name}.${key}`)
    if ((made.rows += children.length) > MAX_NEW_ROWS)
      refuse(413, `One request may make ${MAX_NEW_ROWS} rows at most.`)
    for (const fields of children)
      await add(change, child, { ...fields, [by]: isList ? [id] : id }, made)
  }
  return row
}

/** The keys of a body that give children: a list's own name or, where only a total has them, their table's. */
function childLists({ schemas, columns }: Resource, body: Plain): Map<string, Node> {
  const fields = (schemas[0]?.root.fields ?? []).filter(
    ({ node: { link } }) => link?.by?.path.length === 1,
  )
  const entries = Object.keys(body).flatMap((name) => {
    const field = fields.find(({ key, node: { link } }) =>
      columns.includes(name) ? key === name && !link!.tally : isSameNoun(link!.table, name),
    )
    return field ? [[name, field.node] as const] : []
  })
  return new Map(entries)
}

/** As with a factory, a `children` field takes how many to make, or the fields of each. */
function childrenIn(given: unknown, place: string): Plain[] {
  if (Number.isInteger(given) && (given as number) >= 0) {
    return Array.from({ length: Math.min(given as number, MAX_NEW_ROWS) }, () => ({}))
  }
  // A list of keys is what a client sends when it copies a row.
  if (Array.isArray(given) || given === null) return given?.filter(isPlain) ?? []
  return refuse(
    422,
    `${place} takes a number of rows to make, or a list of them, not ${show(given)}.`,
  )
}

async function addRow(change: Change, resource: Resource, given: Plain): Promise<Plain> {
  const { store } = change
  for (let tries = 0; ; tries++) {
    const own = repeatedKey(store, resource, given)
    if (own) refuseRepeat(resource, given, own)
    const rows = await makeRows(store, resource, given, tries)
    const clash = rows.flatMap((made) => {
      const key = repeatedKey(store, made.resource, made.row)
      return key ? { ...made, key } : []
    })[0]
    if (!clash) {
      await change.add(rows)
      return rows.at(-1)!.row
    }
    if (tries === MAX_TRIES) refuseRepeat(clash.resource, clash.row, clash.key)
  }
}

/** As in json-server, an empty id asks for a new one, and a numeric one goes on from the highest. */
function withId(store: Store, resource: Resource, given: Plain): Plain {
  if (resource.key.length !== 1) return given
  const [name] = resource.key
  const { [name]: id, ...rest } = given
  if (id && typeof id === 'object' && !resource.outgoing.some(({ field }) => field === name)) {
    refuse(422, `${resource.name}.${name} must be a number or text, not ${show(id)}.`)
  }
  if (id) return given
  const maker = resource.schemas[0]?.root.fields?.find(({ key }) => key === name)
  if (maker ? maker.node.kind !== 'incrementalId' : resource.schemas.length > 0) return rest
  const { rows, retiredId } = store.table(resource)
  let highest = retiredId
  for (const row of rows as Plain[])
    if (typeof row[name] === 'number' && row[name] > highest) highest = row[name]
  if (Number.isSafeInteger(highest + 1)) return { [name]: highest + 1, ...rest }
  return maker ? rest : { [name]: crypto.randomUUID(), ...rest }
}
