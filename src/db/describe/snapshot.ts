import type { Table } from '../../import/description'
import type { ImportedModel } from '../../import/imported-model'
import { analyse } from '../../import/model/analyse'
import type { Shape } from '../../import/model/shape'
import { oneLine, Warnings } from '../../import/warnings'
import { databaseFailure } from '../../sql/failure'
import type { Session, Warn } from '../../sql/session'
import type { Transact } from '../../sql/transaction'
import type { IntrospectOptions } from '../fill-options'
import { describeDatabase, type Described } from './database'
import { readExisting } from './existing'
import { storedNamesOf } from './stored-names'
import { writtenBy } from './triggers'

/** The rows of a table outside the model that its rows may refer to. */
const SAMPLE = 1000
const BY_TRIGGERS =
  "triggers add rows too, which the model's may collide with. Use except (--except), or fill."

export interface Snapshot extends Described {
  /** The model's `database` option. */
  database: ImportedModel['database']
}

/** A database's description, with its highest ids and some rows of the tables that are not selected. */
export function readSnapshot(
  transact: Transact,
  options: IntrospectOptions,
  warn: Warn,
): Promise<Snapshot> {
  return transact((session) => snapshotOf(session, options, warn), warn).catch((error: unknown) => {
    throw databaseFailure(error, [], 'read')
  })
}

async function snapshotOf(
  session: Session,
  options: IntrospectOptions,
  warn: Warn,
): Promise<Snapshot> {
  const described = await describeDatabase(session, options, warn)
  const schema = analyse(described.description, described, new Warnings())
  const open = [...schema.tables.values()].filter(({ table }) => !table.closed)
  const code = { routines: await session.routines(), stored: described.stored }
  const names = open.map(({ name }) => name)
  const written = new Set(
    names.flatMap((name) => writtenBy(code, name).filter((it) => it !== name)),
  )
  const doubled = names.filter((name) => written.has(name))
  if (doubled.length > 0) warn(oneLine(`${doubled.join(', ')}: ${BY_TRIGGERS}`))
  const needed = new Set(open.flatMap((shape) => [shape, ...shape.links.map(({ to }) => to)]))
  const tables: Table[] = []
  for (const table of described.description.tables) {
    const [shape, stored] = [schema.tables.get(table.name)!, described.stored.get(table.name)!]
    const existing = needed.has(shape)
      ? await readExisting(session, stored, table, linkingColumns(shape), table.closed ? SAMPLE : 0)
      : undefined
    tables.push({ ...table, existing })
  }
  const database = storedNamesOf(tables, described.stored, session.dialect)
  return { ...described, description: { tables }, database }
}

/** These rows are real and may be printed, so no more of them is read than a reference needs. */
function linkingColumns({ referenced, links, created }: Shape): string[] {
  return [
    ...referenced,
    ...links.flatMap(({ columns }) => columns),
    ...(created ? [created.name] : []),
  ]
}
