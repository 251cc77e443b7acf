import { MockerError } from '../../core/errors/mocker-error'
import { fileName } from '../../files/formats/file-name'
import type { Encoded } from '../../files/formats/format'
import type { TableOutline } from '../../core/rows/describe'
import type { Chunk } from './chunks'
import { underHeader } from './header'
import type { WritePlan } from './plan'

/** Text to write. With `file`, it starts that file in a folder or zip. */
interface FileText extends Encoded {
  file?: string
}

/** Puts chunks into their files and frames. Nothing comes out before the first rows are made. */
export async function* compose(
  chunks: AsyncGenerator<Chunk, void>,
  plan: WritePlan,
): AsyncGenerator<FileText, void> {
  const { format, job } = plan
  const claim = uniqueNames()
  if (job.split) {
    for await (const { entity, files } of chunks) {
      for (const piece of files!) yield { ...piece, file: claim(piece.file, entity) }
    }
    return
  }

  let next = await chunks.next()
  async function* chunksOf({ name }: TableOutline): AsyncGenerator<Chunk, void> {
    for (; !next.done && next.value.entity === name; next = await chunks.next()) yield next.value
  }
  try {
    const files = job.layout === 'table' ? job.tables.map((table) => [table]) : [job.tables]
    for (const tables of files) {
      const frame = format.frame(tables, job.layout)
      const name = job.layout === 'table' ? tables[0].name : undefined
      yield { text: frame.start, file: name && claim(`${fileName(name)}.${format.name}`, name) }
      for (const table of tables) {
        const pieces = format.header ? underHeader(chunksOf(table), table, plan) : chunksOf(table)
        let batches = 0
        for await (const { text, escaped } of pieces)
          yield { text: frame.before(table, batches++) + text, escaped }
        yield { text: frame.after(table, batches) }
      }
      yield { text: frame.end }
    }
    if (!next.done) {
      const { entity } = next.value
      throw new MockerError('WRITE_FAILED', 'its rows came out of turn.', { entity })
    }
  } finally {
    await chunks.return()
  }
}

/** Refuses a name that was used, also in another case or Unicode form: one file on macOS and Windows. */
function uniqueNames(): (file: string, entity: string) => string {
  const used = new Map<string, string>()
  return (file, entity) => {
    const folded = file.normalize().toLowerCase()
    const earlier = used.get(folded)
    if (earlier === undefined) return (used.set(folded, file), file)
    const clash =
      earlier === file
        ? `two rows would both be written to ${file}.`
        : `${earlier} and ${file} would be one file on macOS and Windows.`
    const cure = 'Name files by something unique, such as a field with unique: true.'
    throw new MockerError('WRITE_FAILED', `${clash} ${cure}`, { entity })
  }
}
