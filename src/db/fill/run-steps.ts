import type { Link } from '../../import/model/shape'
import { countRows } from '../describe/existing'
import { existingIn } from './candidates'
import { fillCycle } from './fill-cycle'
import { fillTable, type Outcome } from './fill-table'
import { triggersOf, wantedIn, type Job } from './job'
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
  'a trigger or a rule discards its rows, or row security hides them. Leave it out with except (--except).'

/** Fills every table that is selected, and says what became of each, in the catalogue's order. */
export async function runSteps(job: Job): Promise<TableResult[]> {
  const { session, schema, stored } = job
  const steps = planSteps(job)
  const before = new Map<string, number>()
  for (const name of steps.flat()) before.set(name, await countRows(session, stored.get(name)!))
  const problems = new Map<string, string | undefined>()
  const late = new Set<Link>()

  /** Rows that triggers have made count towards those that are wanted. */
  const missingIn = async (name: string): Promise<number> =>
    wantedIn(schema, name) - ((await existingIn(job, name)).count - before.get(name)!)

  async function run(step: string[]): Promise<Outcome> {
    const wanted = new Map<string, number>()
    for (const name of step) {
      const missing = await missingIn(name)
      if (missing > 0) wanted.set(name, missing)
      for (const link of before.get(name) === 0 ? schema.tables.get(name)!.links : []) {
        if (step.includes(link.to.name) || (await existingIn(job, link.to.name)).count > 0) continue
        late.add(link)
      }
    }
    const [only] = wanted
    const outcome = !only
      ? { taken: 0 }
      : await (wanted.size === 1 ? fillTable(job, ...only) : fillCycle(job, wanted))
    if (outcome.taken > 0 && step.some((name) => triggersOf(job, name).length > 0))
      job.existing.clear()
    for (const name of step) {
      job.existing.delete(name)
      const lost = outcome.taken > 0 && wanted.has(name) && !stored.get(name)!.inherited
      const discarded = lost && (await countRows(session, stored.get(name)!)) === 0
      problems.set(name, discarded ? DISCARDED : outcome.problem)
    }
    return outcome
  }

  // A trigger may want rows of a table that no key leads to, so a step that fails gets another turn.
  for (let todo = steps, gained = true; todo.length > 0 && gained; job.existing.clear()) {
    const failed: string[][] = []
    gained = false
    for (const step of todo) {
      const { taken, problem } = await run(step)
      if (taken === 0 && problem) failed.push(step)
      else gained ||= failed.length > 0 && taken > 0
    }
    todo = failed
  }
  for (const link of late) await setLateLink(job, link)

  const results: TableResult[] = []
  for (const [name, table] of stored) {
    if (!before.has(name)) continue
    const count = await countRows(session, table)
    const rows = Math.max(0, count - before.get(name)!)
    const short = rows < wantedIn(schema, name)
    const empty =
      count === 0 && !table.inherited
        ? 'its keys allow no row. Fill the tables that it refers to with more.'
        : undefined
    results.push({ name, rows, problem: short ? (problems.get(name) ?? empty) : undefined })
  }
  return results
}
