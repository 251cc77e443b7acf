import { isGiven } from '../../core/compile/given'
import type { Issue, Node, Run } from '../../core/compile/types'
import { identityOf } from '../../core/data/identity'
import { readPath, type Path } from '../../core/data/path'
import type { Plain } from '../../core/data/plain'

/** A field that the validator has left alone for this many rows is no longer remembered. */
const TRIAL_ROWS = 10_000

/** A unique field, or several that are unique together, as the validator gives them out. */
interface Ledger {
  /** From the row. */
  paths: Path[]
  /** The row that has each value. A row may be judged more than once. */
  owners: Map<unknown, number>
  changed: boolean
}

/**
 * `unique` sees a value before the validator's transform, which may make two values one. This finds
 * the unique fields whose output another row has, and otherwise notes the row's as taken.
 */
export function repeatsIn(
  input: Plain,
  output: Plain,
  node: Node,
  run: Run,
  keys: Path[][],
): Issue[] | undefined {
  const { at } = node
  if (!at) return undefined
  const ledgers = run.state(`${node.id}\0outputs`, () => ledgersOf(at, run, keys))
  const taken: [Ledger, unknown][] = []
  for (const ledger of ledgers) {
    const { paths, owners } = ledger
    const inner = paths.map((path) => path.slice(at.length))
    const values = inner.map((path) => readPath(path[0] in output ? output : input, path))
    if (values.some((value) => value == null)) continue
    const key = identityOf(values)
    ledger.changed ||= key !== identityOf(inner.map((path) => readPath(input, path)))
    const free = paths.filter((path) => !isGiven(run.draft?.given, path))
    if (ledger.changed && free.length > 0 && (owners.get(key) ?? run.index) !== run.index) {
      const message =
        'is unique, but only gives values that repeat once the validator has transformed them. Give it a descriptor with more values that stay different.'
      return free.map((path) => ({
        path: path.slice(at.length),
        message,
        code: 'NOT_ENOUGH_VALUES',
      }))
    }
    if (ledger.changed || owners.size < TRIAL_ROWS) taken.push([ledger, key])
  }
  for (const [{ owners }, key] of taken) owners.set(key, run.index)
  return undefined
}

function ledgersOf(at: Path, run: Run, keys: Path[][]): Ledger[] {
  const isInside = (path: Path): boolean =>
    path.length > at.length && at.every((step, i) => step === path[i])
  const singles = run.nodes.flatMap((it) =>
    it.unique && it.at && isInside(it.at) ? [[it.at]] : [],
  )
  return [...singles, ...keys].map((paths) => {
    const keyOf = (row: unknown): unknown => identityOf(paths.map((path) => readPath(row, path)))
    return {
      paths,
      owners: new Map(run.earlierRows().map((row) => [keyOf(row), -1])),
      changed: false,
    }
  })
}
