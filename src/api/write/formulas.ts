import isEqual from 'lodash/isEqual.js'
import { compileFill, type Fill } from '../../core/compile/fill'
import { PENDING } from '../../core/compile/node'
import type { Node } from '../../core/compile/types'
import { TableRun } from '../../core/compile/run'
import { holderAt, type Slot } from '../../core/compile/slots'
import { identityOf } from '../../core/data/identity'
import { hasPath, readPath, type Path } from '../../core/data/path'
import { setOwn, type Plain } from '../../core/data/plain'
import { openSession } from '../../core/rows/session'
import { relationOf, valueAlong } from '../data/paths'
import type { Resource } from '../data/resource'
import type { Store } from '../data/store'
import { followersOf, isVirtual, pathOf, type Follower } from './followers'

/** For some rows, the followers to keep up, each with what it last saw of the paths that it watches. */
export type Live = Map<Plain, Map<Follower, unknown>>

type Visit = (row: Plain, follower: Follower, draft: Plain, make: () => Promise<unknown>) => unknown

/** Has the engine make a table's `children`, totals, copies, templates and functions again. */
export class Formulas {
  private readonly followers: Follower[]

  constructor(
    private readonly store: Store,
    private readonly resource: Resource,
  ) {
    this.followers = followersOf(resource)
  }

  /** Call it before an edit. */
  async inForce(rows: Plain[]): Promise<Live> {
    const live: Live = new Map()
    for (const row of rows) {
      const present = this.followers.filter(({ path }) => hasPath(row, path))
      live.set(row, new Map(present.map((follower) => [follower, this.watched(follower, row)])))
    }
    await this.visit(live, async (row, follower, _, make) => {
      const stored = readPath(row, follower.path)
      const agrees = (value: unknown): boolean => isEqual(value, stored)
      if (follower.kind === 'formula' && !(await make().then(agrees, () => false)))
        live.get(row)!.delete(follower)
      return stored
    })
    return live
  }

  /** All the fields of each row that comes out differently now. `as` stands in for its stored ones. */
  async recomputed(live: Live, as?: Plain): Promise<Map<Plain, Plain>> {
    const changed = new Map<Plain, Plain>()
    const remake: Visit = async (row, follower, draft, make) => {
      const { kind, path } = follower
      const fields = changed.get(row) ?? as ?? row
      const stored = readPath(fields, path)
      if (kind === 'copy' || kind === 'when') {
        const seen = this.watched(follower, draft)
        if (seen === live.get(row)!.get(follower)) return stored
        live.get(row)!.set(follower, seen)
      }
      const value = await make()
      if (isEqual(value, stored) || (kind === 'when' && value != null && stored != null))
        return stored
      changed.set(row, withValue(fields, path, value))
      return value
    }
    await this.visit(live, remake, as)
    return changed
  }

  private watched({ watches }: Follower, row: Plain): unknown {
    return identityOf(watches.map((path) => valueAlong(this.store, this.resource, row, path)))
  }

  /** Goes through each row's followers in making order. Later ones see what `visit` returns. */
  private async visit(live: Live, visit: Visit, as?: Plain): Promise<void> {
    if (![...live.values()].some(({ size }) => size > 0)) return
    const { store, resource } = this
    const session = openSession({ ...store.model, DB: store.db }, true)
    const run = new TableRun(session, resource.name)
    run.nodes = resource.schemas.flatMap(({ nodes }) => nodes)
    const slots = resource.schemas.flatMap(({ slots }) => slots).filter(({ key }) => key)
    // Stored rows have lost these, and followers may read them.
    const virtual = slots.filter((slot) => isVirtual(resource, slot))
    const parent = run.nodes.find(({ kind }) => kind === 'parent')
    const fills = new Map<Slot, Fill>()
    const make = async (slot: Slot, draft: Plain): Promise<unknown> => {
      if (!fills.has(slot)) fills.set(slot, compileFill([slot], run))
      if (fills.get(slot)!(draft) === PENDING) await run.waiting
      return readPath(draft, pathOf(slot))
    }
    try {
      for (const [row, followers] of live) {
        const draft = { ...(as ?? row) }
        run.enter(store.table(resource).birthOf(row), draft, parent && this.pickedBy(parent, draft))
        for (const slot of slots) {
          const holder = holderAt(draft, slot.within)
          if (!holder) continue
          const follower = this.followers.find((it) => it.slot === slot)
          if (virtual.includes(slot)) {
            const picked = slot.node.link?.whole ? this.pickedBy(slot.node, draft) : undefined
            if (picked !== undefined) holder[slot.key] = picked
            else await make(slot, draft).catch(() => {})
          } else if (slot.opens) {
            if (holderAt(holder, [slot.key])) holder[slot.key] = { ...(holder[slot.key] as Plain) }
          } else if (follower && followers.has(follower)) {
            holder[slot.key] = await visit(row, follower, draft, () => make(slot, draft))
          }
        }
      }
    } finally {
      session.close()
    }
  }

  /** Finds a row's parent, or the row of a virtual `hasOne`, again by the key that was copied from it. */
  private pickedBy(node: Node, row: Plain): Plain | null | undefined {
    const { store, resource } = this
    const relation = node.link!.gives === 'one' ? relationOf(resource, node) : undefined
    return relation && (store.targets(relation, store.keysHeld(relation, row)[0])[0] ?? null)
  }
}

function withValue(object: Plain, [key, ...rest]: Path, value: unknown): Plain {
  const copy = { ...object }
  setOwn(copy, key, rest.length > 0 ? withValue(object[key] as Plain, rest, value) : value)
  return copy
}
