import { getOwn, setOwn, type Plain } from '../../core/data/plain'
import { candidates, faultText, isModelFault, modelFor } from './candidates'
import { openDestination } from './destination'
import type { Job } from './job'
import { Sifter } from './sifter'

/** What became of a step. `problem` says why it has fewer rows than were wanted, where that is a fault. */
export interface Outcome {
  taken: number
  problem?: string
}

/** Rounds in a row that add nothing, after which a table is given up. */
const PATIENCE = 4
const MAX_ROUNDS = 40
/** Rows that are drawn even where fewer are missing, for a choice and for values to borrow. */
const SPARE = 10

/** Draws rows for one table until the database has taken enough of them. */
export async function fillTable(job: Job, name: string, wanted: number): Promise<Outcome> {
  const destination = await openDestination(job, name)
  const sifter = new Sifter(job, destination)
  let most = Infinity
  let problem: string | undefined
  for (let round = 0, idle = 0; round < MAX_ROUNDS && idle < PATIENCE; round++) {
    const before = sifter.taken
    const size = Math.min(most, round === 0 ? wanted : Math.max(SPARE, wanted - before))
    const model = await modelFor(job, new Map([[name, size]]))
    problem = model.unfillable[0]?.reason
    // Where its keys allow no more rows, a table is full.
    if (problem || model.entities[0].size === 0) break
    try {
      sifter.startRound(round)
      for await (const { rows } of candidates(job, model, round)) {
        if (!(await sifter.sift(withoutOwnIds(job, name, rows), wanted))) break
      }
      problem = sifter.verdict?.explanation
      most = Infinity
    } catch (error) {
      if (!isModelFault(error, job, [name])) throw error
      // The model could not make that many, and may make fewer.
      problem = faultText(error)
      most = Math.ceil(Math.min(size, model.entities[0].size) / 3)
    }
    const { taken, verdict } = sifter
    if (taken > before) job.existing.delete(name)
    const full = !problem && taken - before === model.entities[0].size && taken - before < size
    if (taken >= wanted || full) problem = undefined
    if (taken >= wanted || full || verdict?.kind === 'denied') break
    // A search that found nothing has cost a thousand tries.
    const searched = verdict && verdict.kind !== 'duplicate'
    idle = taken > before || (most > 1 && most < size) ? 0 : idle + (searched ? 2 : 1)
  }
  await destination.finish()
  return { taken: sifter.taken, problem }
}

/** A sequence that the user may not move makes the ids itself, so new rows cannot refer to each other. */
function withoutOwnIds({ stored, schema }: Job, name: string, rows: Plain[]): Plain[] {
  const { links, table } = schema.tables.get(name)!
  const isFree = (column: string): boolean => !links.some(({ columns }) => columns.includes(column))
  for (const { name: id, takesNoIds, numbered } of stored.get(name)!.columns) {
    if (!takesNoIds || !numbered || !isFree(id)) continue
    const inward = links.filter(
      ({ to, references }) => to.table === table && references.includes(id),
    )
    const emptied = inward.map(({ columns, references }) => columns[references.indexOf(id)])
    for (const row of rows) {
      setOwn(row, id, undefined)
      for (const column of emptied) if (getOwn(row, column) != null) setOwn(row, column, null)
    }
  }
  return rows
}
