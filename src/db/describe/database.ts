import type { Plain } from '../../core/data/plain'
import { MockerError } from '../../core/errors/mocker-error'
import type { Description, Table } from '../../import/description'
import type { Listed } from '../../sql/catalog'
import { ownKeys } from '../../sql/load/foreign-keys'
import type { Session, Warn } from '../../sql/session'
import { attempt, Refusal } from '../../sql/transaction'
import type { IntrospectOptions } from '../fill-options'
import { checkTableNames, select } from './selection'
import { findDateForms } from './sqlite-dates'
import { describeTable } from './table'

/** A database as the importer takes it, and as its catalogue has it. */
export interface Described {
  description: Description
  /** By the name of the entity. */
  stored: Map<string, Listed>
  /** The rows of a table that has no count of its own. */
  count: number
}

const USUAL_COUNT = 10

/** Tables that are not selected are described too, and `closed`, since others may refer to their rows. */
export async function describeDatabase(
  session: Session,
  options: IntrospectOptions,
  warn: Warn,
): Promise<Described> {
  const { schema, count = USUAL_COUNT, fields = {} } = options
  const schemas = typeof schema === 'string' ? [schema] : schema
  const listed = await session.list(schemas)
  const empty = schemas?.find((name) => !listed.some((it) => sameName(it.schema, name)))
  if (listed.length === 0 || empty !== undefined) {
    const where = empty === undefined ? 'The database' : `The schema "${empty}"`
    const problem = `${where} has no tables that this user can see. Run the migrations first, or check the name.`
    throw new MockerError('UNKNOWN_TABLE', problem)
  }
  const selected = select(byName(listed), options)
  const stored = byName([...listed, ...(await outsideParents(session, listed))])
  if (session.dialect === 'sqlite') await findDateForms(session, [...stored.values()], warn)

  const { '*': usual = USUAL_COUNT, ...own } = typeof count === 'number' ? { '*': count } : count
  checkTableNames('count', Object.keys(own), [...stored.keys()])
  checkTableNames('fields', Object.keys(fields), [...stored.keys()])
  const counts = new Map(Object.entries<number>(own))
  const names = new Map([...stored].map(([name, { sql }]) => [sql, name]))
  const tables = [...stored].map(([name, table]): Table => {
    const described = withFields(describeTable(table, session.dialect, names), fields)
    if (!selected.has(name)) return { ...described, closed: true }
    return counts.has(name) ? { ...described, count: counts.get(name) } : described
  })
  return { description: { tables }, stored, count: usual }
}

const sameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase()

function byName(tables: Listed[]): Map<string, Listed> {
  return new Map(tables.map((it) => [it.inDefaultSchema ? it.name : `${it.schema}.${it.name}`, it]))
}

/** The tables of other schemas, of extensions, and the partitions, that foreign keys lead to. */
async function outsideParents(session: Session, listed: Listed[]): Promise<Listed[]> {
  const known = new Set(listed.map(({ sql }) => sql))
  const parents: Listed[] = []
  for (const { parent, parentTable } of listed.flatMap(ownKeys)) {
    if (known.has(parent)) continue
    known.add(parent)
    const found = await attempt(session.query, () => session.describe(parentTable))
    if (found && !(found instanceof Refusal)) parents.push(found as Listed)
  }
  return parents
}

/** A column of a type with no generator is no obstacle once the user has given it one. */
function withFields(table: Table, fields: Record<string, Plain>): Table {
  if (!Object.hasOwn(fields, table.name)) return table
  const columns = table.columns.map((column) =>
    column.type.kind === 'unknown' && Object.hasOwn(fields[table.name], column.name)
      ? { ...column, type: { kind: 'given', spec: { static: null } } as const }
      : column,
  )
  return { ...table, columns }
}
