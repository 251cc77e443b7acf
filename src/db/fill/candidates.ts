import type { Plain } from '../../core/data/plain'
import { MockerError } from '../../core/errors/mocker-error'
import { selectRows } from '../../core/rows/select'
import { storedNames } from '../../core/rows/stored-names'
import { builderOf } from '../../import/builder'
import type { Existing } from '../../import/description'
import type { ImportedModel } from '../../import/imported-model'
import { columnsToRead } from '../../import/model/analyse'
import { stepModel } from '../../import/model/to-model'
import { mapTable } from '../../sql/mapping'
import { readExisting } from '../describe/existing'
import { namedInFields, wantedIn, type Job } from './job'

/** New rows choose among at least this many of a table's rows. */
const SAMPLE = 50_000
const BATCH = 5000

/** What a table holds now, read once until it changes. */
export async function existingIn(job: Job, name: string): Promise<Existing> {
  const { session, schema, stored, existing, options } = job
  if (existing.has(name)) return existing.get(name)!
  const { table } = schema.tables.get(name)!
  // The user's descriptors may read any column of the rows that they refer to.
  const whole = Object.keys(options.fields ?? {}).some(
    (other) =>
      namedInFields(job, other).includes(name) ||
      schema.tables.get(other)!.links.some(({ to }) => to.name === name),
  )
  const columns = whole ? table.columns.map((it) => it.name) : columnsToRead(schema, name)
  const most = Math.max(...[...schema.tables.keys()].map((it) => wantedIn(schema, it)))
  const read = await readExisting(session, stored.get(name)!, table, columns, SAMPLE + 2 * most)
  existing.set(name, read)
  return read
}

/** The model of so many more rows of some tables, which refer to the rows that the database has now. */
export async function modelFor(job: Job, counts: Map<string, number>): Promise<ImportedModel> {
  const names = [...counts.keys()]
  const parents = names.flatMap((name) =>
    job.schema.tables.get(name)!.links.map(({ to }) => to.name),
  )
  // Which tables further up it needs shows only as it is made.
  for (let unread = [...names, ...parents]; ;) {
    for (const name of unread) await existingIn(job, name)
    const missed: string[] = (unread = [])
    const existingOf = (name: string): Existing =>
      job.existing.get(name) ?? (missed.push(name), { count: 0, rows: [] })
    const model = stepModel(job.schema, names, existingOf, counts)
    if (missed.length > 0) continue
    for (const name of names.flatMap((it) => namedInFields(job, it)))
      if (!model.preloaded.has(name)) model.preloaded.set(name, (await existingIn(job, name)).rows)
    return model
  }
}

/** A model's new rows in batches, by column. Each `round` draws others, as does a later run. */
export async function* candidates(
  job: Job,
  model: ImportedModel,
  round: number,
  batchSize = BATCH,
): AsyncGenerator<{ name: string; rows: Plain[] }> {
  const only = model.entities.map(({ name }) => name)
  const before = only.reduce((sum, name) => sum + (job.existing.get(name)?.count ?? 0), 0)
  const seed = round === 0 && before === 0 ? job.seed : `${job.seed}/${before}/${round}`
  const mock = builderOf(model, { seed, fields: job.options.fields, onWarning: job.warn })
  if (job.faker) mock.addGenerator('faker', job.faker)
  const old = new Map(only.map((name) => [name, model.preloaded.get(name)?.length ?? 0]))
  for await (const { entity: name, rows } of selectRows(mock, {
    only,
    batchSize,
    skipChildren: true,
  })) {
    const skipped = Math.min(old.get(name)!, rows.length)
    old.set(name, old.get(name)! - skipped)
    if (skipped === rows.length) continue
    const stored = storedNames(model.database ?? {}, name)
    const outline = { name, columns: [], children: [], open: true, stored }
    const { rename } = mapTable(outline, { tables: { [name]: ['rows'] } }, false)
    yield { name, rows: rename(skipped > 0 ? rows.slice(skipped) : rows) }
  }
}

/** True where a model could not make its rows, which costs only its tables. A mistake in `fields` ends the run. */
export function isModelFault(error: unknown, job: Job, names: string[]): error is MockerError {
  if (!(error instanceof MockerError) || /^(ABORTED|DATABASE_FAILED)$/.test(error.code))
    return false
  const edited = names.some((name) => Object.hasOwn(job.options.fields ?? {}, name))
  return error.code.startsWith('NOT_ENOUGH') || !edited
}

export const faultText = ({ message }: MockerError): string =>
  `${message.replace(/ \(row \d+\)$/, '')} Give it values in fields (--fields), or leave it out with except (--except).`
