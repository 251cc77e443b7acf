import { readPath } from '../../core/data/path'
import { isPlain, type Plain } from '../../core/data/plain'
import { MockerError } from '../../core/errors/mocker-error'
import type { TableSchema } from '../../core/plan/table-schema'
import type { Store } from '../../core/types/store'
import type { FactoryState } from '../rows/factory-state'
import type { FactorySettings } from './settings'

/** What `create` and `destroy` do where an adapter saves the rows, and the rows that were there. */
export class Database {
  private readonly read = new Map<string, Promise<unknown>>()

  constructor(
    private readonly store: Store,
    private readonly state: FactoryState,
  ) {}

  /** Settings that save through the store, unless they have a `create` of their own. */
  saving(settings: FactorySettings, { name, root }: TableSchema): FactorySettings {
    if (settings.create) return settings
    const lists = (root.fields ?? [])
      .filter(({ node }) => node.link?.by && !node.link.tally)
      .map(({ key }) => key)
    const columns = (row: unknown): Plain =>
      Object.fromEntries(Object.entries(row as Plain).filter(([key]) => !lists.includes(key)))
    const create = async (row: unknown): Promise<unknown> => {
      const stored = await this.store.insert(name, columns(row))
      return Object.assign(isPlain(row) ? { ...row } : (row as Plain), stored)
    }
    return {
      ...settings,
      create,
      destroy: settings.destroy ?? ((row) => this.store.remove(name, columns(row))),
    }
  }

  /** Reads the tables that a new row of an entity may need or collide with, if that has not been done. */
  async readFor(entity: string, isOwn: (entity: string) => boolean): Promise<void> {
    const { schemas } = this.state
    const names = new Set([entity])
    for (const name of names) {
      const { count, nodes } = schemas.get(name)!
      for (const table of [count.per, ...count.after, ...nodes.map(({ link }) => link?.table)])
        if (schemas.has(table!)) names.add(table!)
      // An entity that a hook of the user's saves may have no table here.
      const forget = (error: unknown): void => {
        if (isOwn(name) && error instanceof MockerError) return
        this.read.delete(name)
        throw error
      }
      if (!this.read.has(name)) this.read.set(name, this.readTable(name).catch(forget))
      await this.read.get(name)
    }
  }

  /** Whether others have written to a table since it was read. If so, their rows count from now on. */
  async hasChanged(entity: string): Promise<boolean> {
    const { start, saved } = this.state.tableOf(entity)
    const known = start + saved.length
    return (await this.readTable(entity).catch(() => known)) !== known
  }

  forget(): void {
    this.read.clear()
  }

  private async readTable(entity: string): Promise<number> {
    const rows = await this.store.read(entity)
    // Ids and other values that follow from a row's index go on after the highest id.
    let next = rows.length
    for (const { kind, at, limits } of this.state.schemas.get(entity)!.nodes) {
      if (kind !== 'incrementalId' || !at) continue
      for (const row of rows)
        next = Math.max(next, Number(readPath(row, at)) - limits!.low + 1 || 0)
    }
    this.state.takeStoredRows(entity, rows, next)
    return rows.length
  }
}
