import cloneDeep from 'lodash/cloneDeep.js'
import { setOwn, type Plain } from '../../core/data/plain'
import { show } from '../../core/errors/show'
import { suggest } from '../../core/errors/suggest'
import type { Model, Tables } from '../../core/types/builder'
import { refuse } from '../refusal'
import { keyColumn, spreadColumn, termOf, valuesAt, wholeColumn } from './column'
import type { Relation, Resource } from './resource'
import { resourcesOf } from './resources'
import { Table } from './table'

/** The rows that an API serves, and the ways from one row to another. */
export class Store {
  readonly db: Tables = {}
  readonly resources: Map<string, Resource>
  readonly served: Resource[]
  private readonly tables = new Map<Resource, Table>()

  constructor(
    readonly model: Model,
    private readonly built: Tables,
  ) {
    this.resources = resourcesOf(model, built)
    this.served = [...this.resources.values()].filter(({ served }) => served)
    this.reset()
  }

  reset(): void {
    // In one go, so that an embedded row is still its table's own object.
    const copy = cloneDeep(this.built)
    for (const [name, resource] of this.resources) {
      setOwn(this.db, name, copy[name])
      this.tables.set(resource, new Table(copy[name]))
    }
  }

  /** Takes in whatever was done to `db` directly. */
  notice(): void {
    for (const [{ name }, table] of this.tables) {
      table.rows = this.db[name]
      table.forgetIndexes()
    }
  }

  table(resource: Resource): Table {
    return this.tables.get(resource)!
  }

  /** The served table of a name, in any case where that leaves no doubt. */
  resource(name: string): Resource {
    const alike = this.served.filter((each) => each.name.toLowerCase() === name.toLowerCase())
    const found = alike.length === 1 ? alike[0] : alike.find((each) => each.name === name)
    const names = this.served.map((each) => each.name)
    return found ?? refuse(404, `There is no entity ${show(name)}.${suggest(name, names)}`)
  }

  /** A row's name in a URL. */
  idOf({ key }: Resource, row: unknown): string | undefined {
    return key.length > 0
      ? keyColumn(key.map((name) => [name]))
          .read(row)
          ?.toString()
      : undefined
  }

  row(resource: Resource, id: string): Plain | undefined {
    const { key, name } = resource
    if (key.length === 0)
      refuse(404, `A row of ${show(name)} has no id or unique key to name it by.`)
    return this.table(resource).find(keyColumn(key.map((each) => [each])), id)[0] as Plain
  }

  /** The keys that a row holds in a relation. */
  keysHeld({ path, embedded, target }: Relation, row: unknown): unknown[] {
    return valuesAt(row, embedded ? [...path, ...target] : path)
  }

  /** The rows that a key of a relation stands for: one, unless the key repeats. */
  targets({ to, target }: Relation, key: unknown): Plain[] {
    const term = termOf(key)
    return term === undefined ? [] : (this.table(to).find(wholeColumn(target), term) as Plain[])
  }

  /** The rows that hold a key in a relation. */
  holders({ from, path, embedded, target }: Relation, key: unknown): Plain[] {
    const term = termOf(key)
    const column = spreadColumn(embedded ? [...path, ...target] : path)
    return term === undefined ? [] : (this.table(from).find(column, term) as Plain[])
  }
}
