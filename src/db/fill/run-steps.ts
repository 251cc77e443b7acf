import type { Link } from '../../import/model/shape'
import { databaseFailure } from '../../sql/failure'
import { countRows } from '../describe/existing'
import { triggersOf } from '../describe/triggers'
import { existingIn } from './candidates'
import { targetFor } from './destination'
import { fillCycle } from './fill-cycle'
import { fillTable, type Outcome } from './fill-table'
import { wantedIn, type Job } from './job'
import { setLateLink } from './late-links'
import { planSteps } from './steps'

export interface TableResult {
  name: string
  /** Its new rows. */
  rows: number
  /** Why it has fewer than were wanted. There is none where its keys allow no more. */
  problem?: string
}

const DISCARDED =
  'a trigger or a rule discards its rows, or row security hides them. Give it values that are kept in fields (--fields), or leave it out with except (--except).'
const NO_ROOM = 'its keys allow no row. Give more rows to the tables that it refers to.'

/** Fills every table that is selected, and says what became of each. A cause comes before its effects. */
export async function runSteps(job: Job): Promise<TableResult[]> {
  const { session, schema, stored } = job
  const steps = planSteps(job)
  const sizeOf = (name: string): Promise<number> => countRows(session, stored.get(name)!)
  const before = new Map<string, number>()
  for (const name of steps.flat()) before.set(name, await sizeOf(name))
  const outcomes = new Map<string, Outcome>()
  const late = new Set<Link>()

  async function run(step: string[]): Promise<Outcome> {
    const wanted = new Map<string, number>()
    for (const name of step) {
      // Rows that triggers have made count towards those that are wanted.
      const missing =
        wantedIn(schema, name) - (await existingIn(job, name)).count + before.get(name)!
      if (missing > 0) wanted.set(name, missing)
      for (const link of before.get(name) === 0 ? schema.tables.get(name)!.links : []) {
        if (step.includes(link.to.name) || (await existingIn(job, link.to.name)).count > 0) continue
        late.add(link)
      }
    }
    const [first] = wanted
    if (!first) return { taken: 0 }
    const outcome = await (wanted.size === 1 ? fillTable(job, ...first) : fillCycle(job, wanted))
    if (outcome.taken > 0 && step.some((name) => triggersOf(job, name).length > 0))
      job.existing.clear()
    for (const name of wanted.keys()) {
      job.existing.delete(name)
      outcomes.set(name, wanted.size === 1 ? outcome : { ...outcome, taken: 0 })
    }
    return outcome
  }

  // A trigger may want rows of a table that no key leads to, so a step that fails gets another turn.
  for (let todo = steps, gained = true; todo.length > 0 && gained; job.existing.clear()) {
    const failed: string[][] = []
    gained = false
    for (const step of todo) {
      const { taken, problem } = await run(step).catch((error: unknown) => {
        throw databaseFailure(
          error,
          step.map((name) => targetFor(job, name).table),
          'fill',
        )
      })
      if (taken === 0 && problem) failed.push(step)
      else gained ||= failed.length > 0 && taken > 0
    }
    todo = failed
  }
  for (const link of late) await setLateLink(job, link)
  await job.judge?.finish()

  const results: TableResult[] = []
  for (const [name, had] of before) {
    const size = await sizeOf(name)
    const { taken = 0, problem } = outcomes.get(name) ?? {}
    // A trigger may have passed the rows on to tables that inherit from it.
    const rows = Math.max(size - had, stored.get(name)!.inherited ? taken : 0)
    const lost = rows < taken || (size === 0 && !outcomes.has(name))
    const cause = problem ?? (lost ? DISCARDED : size + rows === 0 ? NO_ROOM : undefined)
    results.push({ name, rows, problem: rows < wantedIn(schema, name) ? cause : undefined })
  }
  return results
}
