import { MAX_DEPTH } from '../../core/data/copier'
import type { Plain } from '../../core/data/plain'
import { MockerError } from '../../core/errors/mocker-error'
import type { Touched } from '../data/paths'
import type { Resource } from '../data/resource'
import type { Store } from '../data/store'
import { refuse } from '../refusal'
import { dependantsOf } from './dependants'
import { Formulas } from './formulas'
import { refuseOrphans, refuseRepeat, repeatedKey } from './integrity'
import type { NewRow } from './make-rows'
import { refuseBrokenRules } from './rules'

/** The edits of one request, which hold or are taken back together. */
export class Change {
  private readonly undo: (() => void)[] = []

  private constructor(readonly store: Store) {}

  static async make<T>(store: Store, work: (change: Change) => Promise<T>): Promise<T> {
    const change = new Change(store)
    try {
      return await work(change)
    } catch (error) {
      for (const step of change.undo.reverse()) step()
      if (error instanceof MockerError) refuse(422, forClient(error))
      throw error
    }
  }

  /** Adds rows that may refer to each other. */
  async add(rows: NewRow[]): Promise<void> {
    const { store } = this
    for (const { resource, row, index } of rows)
      await this.apply({ resource, rows: [row] }, () => store.table(resource).add(row, index))
    for (const { resource, row } of rows) {
      // A row that was added late has missed its earlier children.
      const formulas = new Formulas(store, resource)
      const live = rows.length > 1 && (await formulas.inForce([row]))
      const fields = live && (await formulas.recomputed(live)).get(row)
      if (fields) await this.rewrite(resource, row, fields)
      refuseBrokenRules(store, { resource, rows: [row] }, row)
    }
  }

  async rewrite(resource: Resource, row: Plain, fields: Plain): Promise<void> {
    const keys = changedKeys(row, fields)
    this.refuseClash(resource, row, fields)
    await this.apply({ resource, rows: [row, fields], keys }, () =>
      this.store.table(resource).rewrite(row, fields),
    )
    refuseBrokenRules(this.store, { resource, rows: [row], keys }, row)
  }

  remove(resource: Resource, row: Plain): Promise<void> {
    refuseOrphans(this.store, resource, row)
    return this.apply({ resource, rows: [row] }, () => this.store.table(resource).remove(row))
  }

  /** Makes an edit, and brings what other rows have from it up to date. */
  private async apply(touched: Touched, edit: () => () => void): Promise<void> {
    const { store } = this
    const [own] = touched.rows
    const dependants = []
    for (const [resource, rows] of dependantsOf(store, touched)) {
      const [formulas, hasOwn] = [new Formulas(store, resource), rows.delete(own)]
      dependants.push({ resource, formulas, hasOwn, live: await formulas.inForce([...rows]) })
    }
    this.undo.push(edit())
    // The edited row may depend on itself by way of others. It starts from what the request has set.
    const home = dependants.find(({ hasOwn }) => hasOwn)
    home?.live.set(own, (await home.formulas.inForce([own])).get(own)!)

    // A total may add up totals, so a change can take several rounds to arrive.
    const moved: Touched[] = []
    for (let round = 0, before = -1; moved.length > before && round < MAX_DEPTH; round++) {
      before = moved.length
      for (const { resource, formulas, live } of dependants) {
        const changes = [...(await formulas.recomputed(live))]
        if (changes.length === 0) continue
        const keys = new Set(changes.flatMap(([row, fields]) => changedKeys(row, fields)))
        moved.push({ resource, rows: changes.map(([row]) => row), keys: [...keys] })
        for (const [row, fields] of changes) {
          this.refuseClash(resource, row, fields)
          this.undo.push(store.table(resource).rewrite(row, fields))
        }
      }
    }
    for (const each of moved) refuseBrokenRules(store, each, own)
  }

  private refuseClash(resource: Resource, row: Plain, fields: Plain): void {
    const repeated = repeatedKey(this.store, resource, fields, row)
    if (repeated) refuseRepeat(resource, fields, repeated)
    refuseOrphans(this.store, resource, row, fields)
  }
}

function changedKeys(before: Plain, after: Plain): string[] {
  return Object.keys({ ...before, ...after }).filter((key) => before[key] !== after[key])
}

/** A client has no use for the engine's number for a row, or for a factory's methods. */
function forClient({ message }: MockerError): string {
  return message
    .replace(/ \(row \d+\)$/, '')
    .replace('override it, or call $reset()', 'or send one')
}
