import { MAX_TRIES } from '../../core/compile/retry'
import { isPlain, type Plain } from '../../core/data/plain'
import { show } from '../../core/errors/show'
import { valueAt } from '../data/column'
import type { Resource } from '../data/resource'
import type { Store } from '../data/store'
import { refuse } from '../refusal'
import { accept } from './accept'
import { Change } from './change'
import { refuseRepeat, repeatedKey } from './integrity'
import { makeRows } from './make-rows'

/** For one request, the children in its body included. */
const MAX_NEW_ROWS = 1000

/** Adds a row with a body's fields, and the rest from its schema. */
export function create(store: Store, resource: Resource, body: Plain): Promise<Plain> {
  return Change.make(store, (change) => add(change, resource, body, { rows: 0 }))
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
  if (++made.rows > MAX_NEW_ROWS) refuse(413, `One request may make ${MAX_NEW_ROWS} rows at most.`)
  const row = await addRow(change, resource, withId(store, resource, accept(store, resource, body)))

  for (const { key, node } of resource.schemas[0]?.root.fields ?? []) {
    const { kind, table, spec } = node.link ?? {}
    if (kind !== 'children' || !Array.isArray(row[key]) || !Object.hasOwn(body, key)) continue
    const child = store.resources.get(table!)!
    const by = child.outgoing.find(({ to, field }) => to === resource && field === spec!.by)
    const own = valueAt(row, `${spec!.key ?? 'id'}`.split('.'))
    for (const fields of childrenIn(body[key], `${resource.name}.${key}`)) {
      await add(change, child, { ...fields, [`${spec!.by}`]: by?.list ? [own] : own }, made)
    }
  }
  return row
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
