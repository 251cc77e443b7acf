import type { Judge, Query } from '../session'
import type { PgTable } from './catalog'
import { literal } from './syntax'

export async function judge(query: Query, tables: PgTable[]): Promise<Judge> {
  await holdSequences(query, tables)
  const deferred = await query(`
    SELECT DISTINCT format('%s.%I', connamespace::regnamespace, conname) FROM pg_constraint
    WHERE condeferred AND has_schema_privilege(connamespace, 'USAGE')`)
  if (deferred.length === 0) return { check: async () => {}, finish: async () => {} }
  const check = async (): Promise<void> => {
    await query('SET CONSTRAINTS ALL IMMEDIATE')
    await query('SET CONSTRAINTS ALL DEFERRED')
  }
  return {
    check,
    async finish() {
      await query('SET CONSTRAINTS ALL IMMEDIATE')
      await query(`SET CONSTRAINTS ${deferred.flat()} DEFERRED`)
    },
  }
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
