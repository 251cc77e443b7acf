import type { Plain } from '../../core/data/plain'
import { driverReason } from '../../sql/failure'
import { gridOf } from '../../sql/load/grid'
import { attempt, Refusal } from '../../sql/transaction'
import { candidates, faultText, isModelFault, modelFor } from './candidates'
import { openDestination, targetFor } from './destination'
import type { Outcome } from './fill-table'
import type { Job } from './job'
import type { Verdict } from './verdict'

const ROUNDS = 6
const BATCH = 5000

/** Tables that cannot do without each other are written together, as the loader writes a cycle. */
export async function fillCycle(job: Job, wanted: Map<string, number>): Promise<Outcome> {
  let problem: string | undefined
  for (let round = 0; round < ROUNDS; round++) {
    // Late rounds settle for fewer rows.
    const share = round < 3 ? 1 : 4 ** (2 - round)
    const counts = new Map([...wanted].map(([name, count]) => [name, Math.ceil(count * share)]))
    const model = await modelFor(job, counts)
    if (model.unfillable.length > 0) return { taken: 0, problem: model.unfillable[0].reason }
    const drawn = new Map([...wanted.keys()].map((name): [string, Plain[]] => [name, []]))
    try {
      for await (const { name, rows } of candidates(job, model, round))
        drawn.get(name)!.push(...rows)
    } catch (error) {
      if (!isModelFault(error, job, [...wanted.keys()])) throw error
      problem = faultText(error)
      continue
    }
    const refusal = await write(job, drawn)
    const failure = refusal && ((await mend(job, drawn)) ?? (await write(job, drawn)))
    if (failure) {
      problem = failure
      continue
    }
    for (const [name, { length }] of drawn) job.progress(name, length)
    const taken = [...drawn.values()].reduce((sum, { length }) => sum + length, 0)
    return { taken, problem: share < 1 ? problem : undefined }
  }
  return { taken: 0, problem }
}

/** Returns why the rows were refused, if they were. */
async function write(job: Job, drawn: Map<string, Plain[]>): Promise<string | undefined> {
  const { session } = job
  const targets = [...drawn.keys()].map((name) => targetFor(job, name))
  const outcome = await attempt(session.query, async () => {
    const writer = await session.writer(targets)
    for (const target of targets) {
      const rows = drawn.get(target.table.entity)!
      for (let at = 0; at < rows.length; at += BATCH)
        await writer.prepare(target, gridOf(session, target, rows.slice(at, at + BATCH)))()
    }
    await writer.finish()
    await job.judge?.check()
  })
  if (!(outcome instanceof Refusal)) return undefined
  return `it is in a cycle of ${[...drawn.keys()].join(', ')}, whose rows were refused. ${driverReason(outcome.error)} Give its columns values that it takes, in fields (--fields).`
}

/**
 * A row of a cycle cannot be stored alone. But foreign keys are checked last, so one that is refused
 * only for those has passed the rest. Returns why a row could not be mended, if one could not.
 */
async function mend(job: Job, drawn: Map<string, Plain[]>): Promise<string | undefined> {
  for (const [name, rows] of drawn) {
    const { referenced } = job.schema.tables.get(name)!
    const { offer, repairer } = await openDestination(job, name, [...referenced])
    const probe = async (row: Plain): Promise<Verdict | undefined> => {
      const verdict = await offer([row], false)
      return verdict?.kind === 'reference' ? undefined : verdict
    }
    repairer.donors = rows.slice(0, 100)
    for (const [i, row] of rows.entries()) {
      const verdict = await probe(row)
      const mended = verdict ? await repairer.repair(row, verdict, probe, true) : row
      if (!mended) return `in ${name}, ${verdict!.explanation}`
      rows[i] = mended
    }
  }
  return undefined
}
