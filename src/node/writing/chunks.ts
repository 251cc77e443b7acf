import type { Encoded } from '../../files/formats/format'
import { chooseFormat, namingTable } from '../../files/formats/formats'
import { selectRows, type RowSelection } from '../../core/rows/select'
import type { Model } from '../../core/types/builder'
import type { Job } from './plan'
import { rowFiles, type RowFile } from './row-files'

/** A batch of rows as text: in one piece or, when each row is a file, in `files`. */
export interface Chunk extends Encoded {
  entity: string
  rows: number
  files?: RowFile[]
}

/** Makes a job's rows, or one stripe of them, and formats them. Workers run this too. */
export async function* encodeChunks(
  model: Model,
  job: Job,
  options: Pick<RowSelection, 'stripe'> & { signal?: AbortSignal },
): AsyncGenerator<Chunk, void> {
  const { only, shard, batchSize, skipChildren, split, layout } = job
  const format = chooseFormat(job.formatOptions)
  const selection = { ...options, only, shard, batchSize, skipChildren }
  for await (const { entity, rows } of selectRows(model, selection)) {
    const table = job.tables.find(({ name }) => name === entity)!
    const encoded = namingTable(table, () =>
      split
        ? { text: '', files: rowFiles(rows, table, format, model, split.get(entity)) }
        : format.rows(rows, table, layout),
    )
    yield { entity, rows: rows.length, ...encoded }
  }
}
