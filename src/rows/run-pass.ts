import type { Session } from '../compile/run'
import { checkLimit } from '../plan/check-sizes'
import type { Part, Pass } from '../plan/part'
import { PartRun, type Work } from './part-run'

/** A function that runs passes, in order, into the session's tables. */
export function passRunner(session: Session): (pass: Pass) => Work {
  const runs = new Map<Part, PartRun>()
  let rows = 0
  return function* ({ part, slots, first, last }) {
    if (first) runs.set(part, new PartRun(part, session))
    const maker = runs.get(part)!
    const { start, total } = maker.run
    const table = session.tables[part.name]
    if (total === 0) return maker.steering?.finish()
    if (first) checkLimit(part, (rows += total), 'rows', session.maxRows)

    const make = maker.compile(slots)
    if (first) yield* maker.each(start, maker.end, make, (row) => table.push(row))
    else
      yield* maker.each(
        start,
        maker.end,
        (index) => make(index, table[index]),
        () => {},
      )
    if (maker.steering) maker.steering.finish()
    else if (last) for (let i = start; i < maker.end; i++) table[i] = maker.finish(table[i])
  }
}
