import { getOwn, type Plain } from '../../core/data/plain'
import { MockerError } from '../../core/errors/mocker-error'
import { reasonOf } from '../../core/errors/show'
import { stopIfAborted } from '../../sql/failure'
import { gridOf } from '../../sql/load/grid'
import { targetOf } from '../../sql/load/match'
import type { Target, Writer } from '../../sql/session'
import { attempt, Refusal } from '../../sql/transaction'
import type { Job } from './job'
import { Repairer } from './repair'
import { denial, verdictOn, type Verdict } from './verdict'

export function targetFor({ stored }: Job, entity: string): Target {
  const table = stored.get(entity)!
  const { name, schema, inDefaultSchema } = table
  const place = inDefaultSchema ? { name } : { name, schema }
  return targetOf(table, { entity, ...place, columns: [], fields: [] })
}

/** One table, to which rows are offered. Each offer is a savepoint. */
export interface Destination {
  name: string
  repairer: Repairer
  /** Nothing means that the rows were taken. Without `keep`, they are taken back at once. */
  offer(rows: Plain[], keep?: boolean): Promise<Verdict | undefined>
  finish(): Promise<void>
}

/** `fixed` names the columns that no repair may change, besides those that the user has given. */
export async function openDestination(
  job: Job,
  name: string,
  fixed: string[] = [],
): Promise<Destination> {
  const { session, options } = job
  // Its rows come after those that they refer to, so the writer need not put off any key.
  const target = { ...targetFor(job, name), keys: [] }
  const given = Object.keys(getOwn(options.fields ?? {}, name) ?? {})
  let writer: Writer | undefined
  let last: [message: string, verdict: Verdict] | undefined
  return {
    name,
    repairer: new Repairer(job.schema.tables.get(name)!, session.dialect, [...fixed, ...given]),
    async offer(rows, keep = true) {
      stopIfAborted(options.signal)
      const write = async (): Promise<void> => {
        writer ??= await session.writer([target])
        await writer.prepare(target, gridOf(session, target, rows))()
        await job.judge?.check()
      }
      const outcome = await attempt(session.query, write, keep)
      if (!(outcome instanceof Refusal)) return undefined
      const { error } = outcome
      if (error instanceof MockerError && error.code === 'UNKNOWN_FIELD') throw error
      // The writer opens no table that could not roll back.
      if (!writer) return denial(reasonOf(error))
      // A search meets one refusal hundreds of times running, and reading it is slow.
      if (last?.[0] !== reasonOf(error)) last = [reasonOf(error), verdictOn(error, name, job)]
      return last[1]
    },
    finish: async () => writer?.finish(),
  }
}
