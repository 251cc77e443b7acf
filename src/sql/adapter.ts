/**
 * Where `insert` puts rows. Write one to load through an ORM or into another store.
 *
 * @example
 * const adapter: Adapter = {
 *   load: ({ batches }) =>
 *     knex.transaction(async (trx) => {
 *       for await (const { table, rows } of batches) await trx(table.name).insert(rows)
 *     }),
 * }
 */
export interface Adapter {
  /** Writes every batch. An error of the generator, or an abort, is thrown out of `batches`. */
  load(load: Load): PromiseLike<unknown>
  /** It stores whole documents, so rows keep their `children` fields. */
  documents?: boolean
  /** It honours `truncate`. Without this, `insert` refuses that option. */
  truncates?: boolean
}

/**
 * One call of `insert`, as an adapter sees it.
 *
 * @example
 * async function load({ batches }: Load) {
 *   for await (const { table, rows } of batches) console.log(table.name, rows.length)
 * }
 */
export interface Load {
  /** The tables to fill, parents first. */
  tables: Table[]
  /** Each table's rows in one piece, in the order of `tables`, made as they are read. */
  batches: AsyncIterable<TableBatch>
  /** The user asked for the tables to be emptied first. */
  truncate: boolean
  /** The key that a model file declares for a generated row, where it declares one. */
  keyOf?(entity: string, row: unknown): unknown
  signal?: AbortSignal
  /** Tells the user of something that may be wrong, once. */
  warn?(message: string): void
}

export interface Table {
  /** Its name in the model. */
  entity: string
  /** Its name in the database. */
  name: string
  schema?: string
  /** The columns that the model is known to write. A function may add more to a row. */
  columns: string[]
  /** The field behind each of `columns`. */
  fields: string[]
}

export interface TableBatch {
  table: Table
  /** Keyed by column. */
  rows: Record<string, unknown>[]
  /** The same rows as the model made them, keyed by field. */
  generated: Record<string, unknown>[]
}
