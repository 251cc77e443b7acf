import { MockerError } from '../../core/errors/mocker-error'
import { SCALAR_COLUMN } from '../../files/formats/columns'
import type { Encoded } from '../../files/formats/format'
import type { TableOutline } from '../../core/rows/describe'
import type { WritePlan } from './plan'
import { Spool } from './spool'

/** How many rows a stream's reader is kept waiting for, in case they bring new columns. */
const STREAM_LOOKAHEAD = 100_000

/**
 * A table's CSV header, and its chunks in the header's columns. Where a function may add columns,
 * chunks wait in a spool until all are known.
 */
export async function* underHeader(
  chunks: AsyncGenerator<Encoded & { rows: number }, void>,
  table: TableOutline,
  { format, job, target, paced }: WritePlan,
): AsyncGenerator<Encoded, void> {
  const columns = new Set(table.columns)
  // A shard cannot see the other shards' rows, so all keep to the declared columns.
  const sharded = (job.shard?.count ?? 1) > 1
  if (sharded && columns.size === 0) columns.add(SCALAR_COLUMN)
  const live = paced || table.rows === Infinity
  const reach = target.kind === 'stream' ? STREAM_LOOKAHEAD : Infinity
  const lookahead = sharded ? 0 : live || !table.open ? 1 : reach

  const aligned = (chunk: Encoded): Encoded => {
    const late = chunk.columns!.find((column) => !columns.has(column))
    if (late !== undefined) {
      throw new MockerError(
        sharded ? 'NOT_SHARDABLE' : 'WRITE_FAILED',
        'a row has this column, and the CSV header does not. Declare it in the schema, with optional: 1 if only a function sets it.',
        { entity: table.name, path: late },
      )
    }
    return { ...chunk, text: format.align!(chunk, [...columns]) }
  }

  const spool = new Spool()
  try {
    for (let seen = 0; seen < lookahead;) {
      const { done, value } = await chunks.next()
      if (done) break
      for (const column of value.columns!) columns.add(column)
      spool.add(value)
      seen += value.rows
    }
    // Only the first shard has the header, so that the shards joined are the whole file.
    if (!job.shard?.index) yield format.header!([...columns])
    for (const chunk of spool) {
      yield aligned(chunk)
      // A long spool must not keep Ctrl-C waiting.
      await new Promise(setImmediate)
    }
  } finally {
    spool.close()
  }
  for await (const chunk of chunks) yield aligned(chunk)
}
