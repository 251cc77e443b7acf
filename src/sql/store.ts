import { getOwn, isDate, setOwn, type Plain } from '../core/data/plain'
import { MockerError } from '../core/errors/mocker-error'
import { storedNames } from '../core/rows/stored-names'
import type { Model } from '../core/types/builder'
import type { Store } from '../core/types/store'
import { identityOf, type Column } from './catalog'
import { databaseFailure, labelOf } from './failure'
import { withRule } from './load/explain'
import { gridOf } from './load/grid'
import { matchTable } from './load/match'
import { mapTable, type Mapping } from './mapping'
import { type Names } from './names'
import { matching, readRows, rowOf } from './read'
import type { Session, Target } from './session'
import type { Transact } from './transaction'
import { warner } from './warner'

type Work<T> = (session: Session, target: Target, mapping: Mapping) => Promise<T>

export function openStore(transact: Transact, model: Model, names: Names): Store {
  const { database } = model.options
  const warn = warner(model.options)
  const targets = new Map<string, { target: Target; mapping: Mapping }>()

  async function on<T>(entity: string, verb: string, work: Work<T>): Promise<T> {
    const stored = database && storedNames(database, entity)
    let known = targets.get(entity)
    const outline = { name: entity, columns: [], children: [], open: true, stored }
    const mapping = known?.mapping ?? mapTable(outline, names, false)
    try {
      return await transact(async (session) => {
        known ??= { target: await matchTable(session, mapping.table), mapping }
        targets.set(entity, known)
        return work(session, known.target, mapping)
      }, warn)
    } catch (error) {
      // The table may have been altered since it was described.
      targets.delete(entity)
      throw withRule(databaseFailure(error, [mapping.table], verb), known?.target)
    }
  }

  return {
    insert: (entity, row) =>
      on(entity, 'insert into', async (session, target, mapping) => {
        const [given] = mapping.rename([row])
        const cells = await session.insertOne(target, gridOf(session, target, [given]))
        if (!cells) return row
        const stored = rowOf(session, target.columns, cells)
        const result = { ...row }
        const keys = new Map(Object.keys(given).map((key) => [target.column(key), key]))
        for (const column of target.columns) {
          const key = keys.get(column)
          const value = stored[column.name]
          if (key === undefined || !isSame(session, column, given[key], value))
            setOwn(result, ...mapping.restore(key ?? column.name, value))
        }
        return result
      }),

    remove: (entity, row) =>
      on(entity, 'delete from', async (session, target, mapping) => {
        const [given] = mapping.rename([row])
        const keys = new Map(Object.keys(given).map((key) => [key.toLowerCase(), key]))
        const identity = identityOf(target)
        const values = identity.map(
          ({ name }) => getOwn(given, name) ?? getOwn(given, keys.get(name.toLowerCase()) ?? name),
        )
        if (identity.length === 0 || values.some((value) => value == null)) {
          const lack = identity.length === 0 ? 'it has no primary key' : 'the row lacks its key'
          const problem = `cannot delete a row of ${labelOf(target.table)}: ${lack}. Roll a transaction back instead.`
          throw new MockerError('DATABASE_FAILED', problem, { entity })
        }
        await session.query(
          `DELETE FROM ${target.sql} WHERE ${matching(session, identity, values)}`,
        )
      }),

    read: (entity, fields) =>
      on(entity, 'read', async (session, target, mapping) => {
        const keys =
          fields?.map(mapping.columnOf).filter((key) => key !== false) ??
          target.columns.map(({ name }) => name)
        const columns = keys.map(
          (key) => target.columns.find(({ name }) => name === key) ?? target.column(key),
        )
        const rows = await readRows(session, target, columns)
        return rows.map((row): Plain => {
          return Object.fromEntries(
            keys.map((key, i) => mapping.restore(key, row[columns[i].name])),
          )
        })
      }),
  }
}

/** Whether the database stored what it was given, though it reads back in another form. */
function isSame(session: Session, column: Column, given: unknown, stored: unknown): boolean {
  if (given == null || stored === null) return given === stored
  if (isDate(stored) && typeof given === 'string') return Date.parse(given) === stored.getTime()
  if (column.form === 'number' && typeof given === 'string') return Number(given) === stored
  // An object for a type that reads back as text, such as a composite or a time of day.
  if (column.form === 'text' && typeof given === 'object') return true
  return String(session.encode(given, column)) === String(session.encode(stored, column))
}
