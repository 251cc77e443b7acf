import { overlaps, readPath } from '../data/path'
import type { Plain } from '../data/plain'
import { clear } from './composite-keys'
import type { Fill } from './fill'
import { givenAt, isComputed, isGiven } from './given'
import { keyReader, seenKeys } from './key-ledger'
import { MAX_TRIES, retry } from './retry'
import type { RowShape, RowWork } from './row-shape'
import { slotsAt, withKin, withReaders, type Slot } from './slots'
import { compileStage, stagesOf, type Stage } from './stages'
import type { Issue, Run } from './types'
import { seenIn, taker } from './unique'
import { compileValidator, refuseIssue } from './validate'

/** A validator may blame one field for the fault of another, so now and then all are made again. */
const ALL_AGAIN_EVERY = 10

/**
 * The end of a row's making, where it has a validator or given values: makes again the fields that
 * break a rule, and notes the given values as used. Once `frozen`, other rows may have read its fields.
 */
export function compileCheck(
  shape: RowShape,
  work: RowWork,
  run: Run,
  frozen?: () => boolean,
): Fill {
  const { slots, unmade } = work
  const { root } = shape
  const byField = !!shape.slots[0]?.key
  const validate =
    byField && root.check && compileValidator(root, run, unmade.length === 0, work.keys)
  const note = compileNotes(shape, work, run)
  let stages: Stage[] | undefined

  const isOurs = ({ path }: Issue): boolean => {
    if (path.length === 0) return unmade.length === 0
    return slotsAt(unmade, path).length === 0
  }
  const judge = (row: Plain): unknown => {
    const broken: Issue[] = []
    for (const rule of run.draft?.rules ?? []) broken.push(...[rule() ?? []].flat().filter(isOurs))
    if (broken.length > 0 || !validate) return broken
    return run.chain(validate(row), (issues) => (issues as Issue[]).filter(isOurs))
  }

  const toRedo = (issues: Issue[], attempt: number): Slot[] => {
    const { given, wishes } = run.draft ?? {}
    const canChange = ({ node, opens }: Slot): boolean => {
      const own = givenAt(given, node.at!)
      // What follows from a given function is known only once the row has been made.
      if (own?.implied || wishes?.has(node)) return attempt === 1
      return (
        !isGiven(given, node.at!) &&
        !(opens && issues.every(({ path }) => node.at!.length < path.length)) &&
        !(node.link && run.single)
      )
    }
    const blamed = issues.flatMap(({ path }) => (path.length > 0 ? slotsAt(slots, path) : []))
    const all = !issues[0].code && (blamed.length === 0 || attempt % ALL_AGAIN_EVERY === 0)
    const inKey = ({ node }: Slot): boolean =>
      work.keys.flat().some((path) => overlaps(path, node.at!))
    // Making these again uses up their values, so it is the last resort.
    const costly = (slot: Slot): boolean =>
      inKey(slot) || slot.nodes.some(({ unique, at }) => unique && at)
    const others = all
      ? slots.filter((slot) => !slot.opens && (attempt > 100 || !costly(slot)))
      : []
    const changed = withKin(slots, [...blamed, ...others].filter(canChange)).filter(canChange)
    const kept = (slot: Slot): boolean =>
      !changed.includes(slot) &&
      isGiven(given, slot.node.at!) &&
      (!!slot.node.link || !isComputed(givenAt(given, slot.node.at!)?.value))
    return frozen?.() ? [] : withReaders(slots, changed).filter((slot) => !kept(slot))
  }

  const mend = (row: Plain, issues: Issue[]): unknown => {
    const attempt = (n: number): unknown => {
      if (n === 0) return issues
      const redo = toRedo(issues, n)
      if (redo.length === 0) refuseIssue(issues[0], root, run)
      const again = (stages ??= stagesOf(slots, work.keys)).filter((stage) =>
        stage.slots.some((slot) => redo.includes(slot)),
      )
      clear(
        row,
        again.flatMap((stage) => stage.slots),
      )
      return run.chain(
        run.each(again, (stage) => compileStage(stage, run)(row)),
        () => judge(row),
      )
    }
    const settled = retry(
      run,
      MAX_TRIES,
      attempt,
      (found) => (issues = found as Issue[]).length === 0,
      () => refuseIssue(issues[0], root, run),
    )
    return run.chain(settled, () => note(row))
  }
  return (row) => {
    if (!validate && !run.draft?.rules) return note(row)
    return run.chain(judge(row), (found) =>
      (found as Issue[]).length === 0 ? note(row) : mend(row, found as Issue[]),
    )
  }
}

/** Marks given values as used, so that they are not generated later. */
function compileNotes(
  { slots: all }: RowShape,
  { slots, keys }: RowWork,
  run: Run,
): (row: Plain) => Plain {
  const noted = slots.flatMap(({ nodes }) => nodes.filter((it) => it.at && (it.unique || it.note)))
  const keyOf = keyReader(all)
  if (noted.length + keys.length === 0) return (row) => row
  return (row) => {
    const given = run.draft?.given
    for (const node of given ? noted : []) {
      if (!isGiven(given, node.at!)) continue
      const value = readPath(row, node.at!)
      if (node.unique) taker(node)({ seen: seenIn(node, run), cursor: 0 }, value)
      node.note?.(run, node, value)
    }
    for (const key of given ? keys : []) {
      if (key.every((path) => isGiven(given, path))) seenKeys(key, keyOf, run).add(keyOf(row, key))
    }
    return row
  }
}
