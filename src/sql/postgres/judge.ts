import type { Judge, Query } from '../session'
import type { PgTable } from './catalog'
import { literal } from './syntax'

/** A deferred trigger that raises nothing only tidies up, and would take rows whose children are still to come. */
const DEFERRED = `
  SELECT format('%s.%I', connamespace::regnamespace, conname) AS name,
    CASE WHEN bool_or(contype <> 't' OR prosrc ~* 'raise|assert') THEN 'refuses' ELSE 'tidies' END AS role
  FROM pg_constraint k
  LEFT JOIN pg_trigger ON tgconstraint = k.oid AND contype = 't' LEFT JOIN pg_proc p ON p.oid = tgfoid
  WHERE condeferred AND has_schema_privilege(connamespace, 'USAGE') GROUP BY 1`

export async function judge(query: Query, tables: PgTable[]): Promise<Judge> {
  await holdSequences(query, tables)
  const deferred = (await query(DEFERRED)) as string[][]
  const names = deferred.map(([name]) => name)
  const refusing = deferred.filter(([, role]) => role === 'refuses').map(([name]) => name)
  async function run(constraints: string[], mustWait = constraints): Promise<void> {
    if (constraints.length === 0) return
    await query(`SET CONSTRAINTS ${constraints} IMMEDIATE`)
    await query(`SET CONSTRAINTS ${mustWait} DEFERRED`)
  }
  if (names.length === 0) return { check: async () => {}, finish: async () => {} }
  // Hundreds of names at every batch would be slow.
  const atOnce = refusing.length === names.length ? ['ALL'] : refusing
  return { check: () => run(atOnce), finish: () => run(['ALL'], names) }
}

/** A rollback does not move a sequence back, unless the transaction has altered it first. */
async function holdSequences(query: Query, tables: PgTable[]): Promise<void> {
  const owned = tables.flatMap(({ columns }) =>
    columns.flatMap(({ sequence }) => (sequence?.owned ? literal(sequence.sql) : [])),
  )
  const statements = await query(`
    SELECT format('ALTER SEQUENCE %s INCREMENT BY %s', seqrelid::regclass, seqincrement)
    FROM pg_sequence WHERE seqrelid::regclass::text = ANY (ARRAY[${owned}]::text[])`)
  for (const [sql] of statements) await query(sql as string)
}
