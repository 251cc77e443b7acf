import { MockerError } from '../../core/errors/mocker-error'
import { analyse } from '../../import/model/analyse'
import { oneLine, Warnings } from '../../import/warnings'
import { databaseFailure, stopIfAborted } from '../../sql/failure'
import type { Session, Warn } from '../../sql/session'
import type { Transact } from '../../sql/transaction'
import { warner } from '../../sql/warner'
import { describeDatabase } from '../describe/database'
import type { FillOptions } from '../fill-options'
import { fakerFor } from '../locale'
import { targetFor } from './destination'
import { wantedIn, type Job } from './job'
import { runSteps, type TableResult } from './run-steps'

export interface Report {
  /** The new rows of each table that was selected, those that triggers made included. */
  counts: Record<string, number>
  tables: TableResult[]
  /** The tables that were not selected. */
  leftAlone: string[]
}

export async function fillDatabase(transact: Transact, options: FillOptions): Promise<Report> {
  const warn = warner(options)
  const faker = await fakerFor(options.locale)
  // It ends a dry run's transaction as a failure would, and is told what that could not undo.
  const rehearsed = new Error('')
  let report: Report | undefined
  try {
    stopIfAborted(options.signal)
    await transact(async (session) => {
      report = await fillIn(await startJob(session, options, warn, faker))
      if (options.dryRun) throw rehearsed
    }, warn)
  } catch (error) {
    if (!report) stopIfAborted(options.signal)
    if (error !== rehearsed) throw databaseFailure(error, [], 'fill')
    if (rehearsed.message) warn(rehearsed.message.trim())
  }
  return report!
}

async function startJob(
  session: Session,
  options: FillOptions,
  warn: Warn,
  faker: Job['faker'],
): Promise<Job> {
  const { description, stored, count } = await describeDatabase(session, options, warn)
  const schema = analyse(description, { count }, new Warnings())
  const total = [...stored.keys()].reduce((sum, name) => sum + wantedIn(schema, name), 0)
  let rows = 0
  return {
    session,
    options,
    seed: options.seed ?? Math.floor(Math.random() * 1e9),
    faker,
    schema,
    stored,
    routines: await session.routines(),
    existing: new Map(),
    progress: (entity, more) => options.onProgress?.({ entity, rows: (rows += more), total }),
    warn,
  }
}

async function fillIn(job: Job): Promise<Report> {
  const { session, options, schema, warn } = job
  const names = [...schema.tables.keys()]
  const leftAlone = names.filter((name) => schema.tables.get(name)!.table.closed)
  const open = schema.ordered.filter(({ table }) => !table.closed)
  const targets = open.map(({ name }) => targetFor(job, name))
  if (options.truncate) await session.empty(targets)
  job.judge = await session.judge?.(targets)
  const tables = await runSteps(job)
  stopIfAborted(options.signal)

  const failed = tables.filter(({ rows, problem }) => problem && rows === 0)
  if (failed.length > 0 && !options.partial) {
    const lines = failed.map(({ name, problem }) => oneLine(`  ${name}: ${problem}`))
    const problem = [
      `Could not fill ${failed.length} of ${tables.length} tables, so nothing was written:`,
      ...lines,
      'To fill the others, use partial (--partial), or leave these out with except (--except).',
    ]
    throw new MockerError('DATABASE_FAILED', problem.join('\n'))
  }
  for (const { name, rows, problem } of tables.filter((it) => it.problem)) {
    const got =
      rows === 0 ? 'was not filled' : `has only ${rows} of ${wantedIn(schema, name)} new rows`
    warn(oneLine(`${name} ${got}: ${problem}`))
  }
  const listed = tables.toSorted((a, b) => names.indexOf(a.name) - names.indexOf(b.name))
  return {
    counts: Object.fromEntries(listed.map(({ name, rows }) => [name, rows])),
    tables: listed,
    leftAlone,
  }
}
