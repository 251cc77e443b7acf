import type { Path } from '../data/path'
import type { Plain } from '../data/plain'
import { compileFill, type Fill } from './fill'
import { isGiven } from './given'
import { keyDealer } from './key-dealer'
import { keyName, keyReader } from './key-ledger'
import { PENDING } from './node'
import { isMade } from './placeholders'
import { readTracker } from './read-tracker'
import { MAX_TRIES, retry } from './retry'
import { holderAt, runsCode, slotsAt, withKin, withNeeds, type Slot } from './slots'
import type { Given, Run, Space } from './types'
import { MORE_VALUES } from './unique'

/** The range of draws that follow the columns' weights before a row is dealt from the shuffle. */
const SKEWED_TRIES = { min: 4, max: 100 }

/** The columns of composite keys, and the slots that the schema shows them to be made from. */
export function keySlots(keys: Path[][], slots: Slot[]): Slot[] {
  const columns = keys.flat().flatMap((path) => slotsAt(slots, path))
  return withNeeds(slots, withKin(slots, withNeeds(slots, columns, true)), true)
}

/**
 * Fills `slots`, which are the keys' columns and what those may read, so that every key is new. The
 * other slots of the `span` are made only if a column asks for them.
 */
export function compileKeys(keys: Path[][], slots: Slot[], span: Slot[], run: Run): Fill {
  if (!run.shared) return compileNewKeys(keys, slots, span, run, () => false)
  // A given column is not dealt, so each set of given fields has its own shuffles.
  const fills = new Map<string, Fill>()
  return (row) => {
    const { given, wishes, hidden } = run.draft ?? {}
    const fixed = ({ node }: Slot): boolean => isGiven(given, node.at!) || !!wishes?.has(node)
    const shape = `${shapeOf(given)} ${hidden} ${run.single && run.session.async} ${slots.map(fixed)}`
    // A key whose columns are all given is the giver's own business, even if it repeats.
    const open = keys.filter((key) => !key.every((path) => isGiven(given, path)))
    if (!fills.has(shape)) fills.set(shape, compileNewKeys(open, slots, span, run, fixed))
    return fills.get(shape)!(row)
  }
}

function shapeOf(given?: Given): string {
  return `${Array.from(given?.fields ?? [], ([key, inner]) => `${key}(${shapeOf(inner)})`)}`
}

function compileNewKeys(
  keys: Path[][],
  own: Slot[],
  all: Slot[],
  run: Run,
  fixed: (slot: Slot) => boolean,
): Fill {
  const keyOf = keyReader(all)
  const columns = keySlots(keys, all)
  const unread = (slot: Slot, shown: boolean): boolean => {
    const others = (shown ? columns : all).filter((other) => other !== slot)
    return !withNeeds(all, others, shown).includes(slot)
  }
  // A column that is unique by itself is not the cause of a repeat, and making it again would use up its values.
  const settled = (slot: Slot): boolean =>
    slot.node.unique &&
    !slot.node.sparse &&
    withKin(all, [slot]).length === 1 &&
    slot.node.kind !== 'hasMany' &&
    slot.needs.length === 0 &&
    !keys.flat().some(([key, inner]) => key === slot.key && inner) &&
    !runsCode(slot) &&
    unread(slot, true)
  const retried = columns.filter((slot) => !settled(slot))

  const spaces = new Map<Slot, Space>()
  for (const slot of retried) {
    const { node } = slot
    const free = !node.sparse && !node.variant && !node.unique && !node.pool && !fixed(slot)
    const space = free && unread(slot, false) && node.space?.(run, node)
    if (space && space.size > 0) spaces.set(slot, space)
  }
  const even = new Map([...spaces].filter(([slot]) => !slot.node.skewed))
  const skewed = even.size < spaces.size
  const tracked = skewed || run.shared || run.start > 0
  const tracker = all.some(runsCode) ? readTracker(all, run) : undefined

  const changing = (row: Plain): Slot[] => {
    const asked = all.filter((slot) => !own.includes(slot) && isMade(row, slot))
    return (
      tracker
        ?.sourcesOf([...retried, ...asked])
        .filter((slot) => own.includes(slot) || asked.includes(slot)) ?? retried
    )
  }

  /** An attempt at a row. After the first, only the columns and what they read are made again. */
  const attempt = (dealing: Map<Slot, Space>): ((row: Plain, again: boolean) => unknown) => {
    const { dealt, deal } = keyDealer(keys, keyOf, dealing, tracked, run)
    const fillOf = (slots: Slot[]): Fill => {
      const made = slots.filter((slot) => !dealt.has(slot))
      return tracker ? tracker.fill(made) : compileFill(made, run)
    }
    const [fillAll, fillRetried] = [fillOf(own), fillOf(retried)]
    const dealRow = (row: unknown): boolean => deal(row as Plain)
    return (row, again) => {
      if (!again) return run.chain(fillAll(row), dealRow)
      const slots = changing(row)
      clear(row, slots)
      return run.chain((tracker ? fillOf(slots) : fillRetried)(row), dealRow)
    }
  }
  const usual = attempt(even)
  const lastResort = skewed ? attempt(spaces) : usual
  let patience = SKEWED_TRIES.max

  /** Fields that read what was made again, and that no column reads, catch up at the end. */
  const refresh = (row: Plain): unknown => {
    const changed = new Set(tracker && changing(row))
    const stale = own.filter(
      (slot) =>
        !changed.has(slot) &&
        [...changed].some((it) => tracker!.reads(slot, it)) &&
        changed.add(slot),
    )
    if (stale.length === 0) return row
    clear(row, stale)
    return tracker!.fill(stale)(row)
  }
  const tryAgain = (row: Plain, tries: number): unknown => {
    const settled = retry(
      run,
      // The last free combinations of a large table take many draws to hit.
      Math.min(200, 1 + run.index / 100) * MAX_TRIES,
      (n) => {
        // Where the likely combinations are used up, the next row need not try for as long.
        if (n === tries) patience = Math.max(SKEWED_TRIES.min, tries >> 1)
        return n > 0 && (n < tries ? usual : lastResort)(row, true)
      },
      Boolean,
      () =>
        run.fail(
          'NOT_ENOUGH_VALUES',
          { place: { entity: run.entity } },
          `${keys.map(keyName).join(' and ')} found no new combination after ${run.index} rows. ${MORE_VALUES}`,
        ),
    )
    return run.chain(settled, () => refresh(row))
  }
  return (row) => {
    const tries = patience
    patience = Math.min(SKEWED_TRIES.max, tries * 2)
    const isNew = usual(row, false)
    if (isNew === PENDING) return run.after((late) => (late ? row : tryAgain(row, tries)))
    return isNew ? row : tryAgain(row, tries)
  }
}

/** Takes the values of slots out of a row. */
export function clear(row: Plain, slots: Slot[]): void {
  for (let i = slots.length - 1; i >= 0; i--) delete holderAt(row, slots[i].within)?.[slots[i].key]
}
