import type { FormatOptions } from '../../files/formats/format'

/**
 * Where and how `write` writes.
 *
 * @example
 * const options: WriteOptions = { out: 'seed.sql', dialect: 'sqlite', only: ['user'] }
 */
export interface WriteOptions extends FormatOptions {
  /**
   * A file, whose extension gives the format; a folder, for a file for each entity; a `.zip` of
   * those files; or a stream, which is left open. Default: standard output.
   */
  out?: string | NodeJS.WritableStream
  /** The entities to write. Those that they need are still built. */
  only?: readonly string[]
  /**
   * Writes a file for each row, named by a field: `true` for `id`, the field's path, or a path for
   * each entity, with `'*'` for the rest.
   */
  split?: boolean | string | Record<string, string>
  /** How many threads make rows. More than one needs a seed, and a model from `load`. */
  workers?: number
  /** One contiguous slice of every table. `index` counts from 0. Needs a seed. */
  shard?: { index: number; count: number }
  /** The most rows in a second. */
  rate?: number
  /** The most rows that are formatted at once. Default: 1,000. */
  batchSize?: number
  /** Stops with an `ABORTED` error, and leaves files as they were. */
  signal?: AbortSignal
  /** Called after each batch. */
  onProgress?(progress: WriteProgress): void
}

/**
 * How far `write` has come.
 *
 * @example
 * await write(mock, { out: 'db.json', onProgress: ({ rows, total }) => console.log(rows, total) })
 */
export interface WriteProgress {
  /** The entity that is being written. */
  entity: string
  /** The rows so far, of all entities. */
  rows: number
  /** The rows to write in all, where that is known beforehand. */
  total?: number
}

/**
 * What `write` wrote.
 *
 * @example
 * const { counts, files }: WriteResult = await write(mock, { out: 'data/' })
 */
export interface WriteResult {
  /** Rows, by entity. */
  counts: Record<string, number>
  /** Files on disk or in the zip; 0 for a stream. */
  files: number
  /** Before any compression. */
  bytes: number
  /** CSV cells that were given a leading `'`, so that no spreadsheet runs them. */
  escapedFormulas: number
  /** False when a stream's reader closed it before the end. */
  complete: boolean
}
