import type { Path } from '../data/path'
import type { Plain } from '../data/plain'
import { permute } from '../random/permute'
import { compileFill, holderAt, type Fill } from './fill'
import { keyName, keyReader, seenKeys, type KeyReader } from './key-ledger'
import type { Space } from './node'
import { MAX_TRIES, retry } from './retry'
import type { Run } from './run'
import { names, runsCode, slotsAt, withNeeds, type Slot } from './slots'
import { checkCapacity, MORE_VALUES } from './unique'

/** The range of draws that follow the columns' weights before a row is dealt from the shuffle. */
const SKEWED_TRIES = { min: 4, max: 100 }

/** The slots that composite keys are made from, which are made first and again until the keys are new. */
export function keySlots(keys: Path[][], slots: Slot[]): Slot[] {
  const columns = keys.flat().flatMap((path) => slotsAt(slots, path))
  return withNeeds(slots, columns, names)
}

/**
 * Fills `slots` so that every key is new. Columns that can be counted are dealt from a shuffle of
 * their combinations, one shuffle for each value of the key's other columns, which are made as usual.
 */
export function compileKeys(keys: Path[][], all: Slot[], run: Run): Fill {
  const keyOf = keyReader(all)
  const unread = (slot: Slot, reads?: typeof names): boolean =>
    !withNeeds(
      all,
      all.filter((other) => other !== slot),
      reads,
    ).includes(slot)
  // A column that is unique by itself is not the cause of a repeat, and making it again would use up its values.
  const settled = all.filter(
    (slot) =>
      slot.node.unique &&
      !slot.node.sparse &&
      slot.node.kind !== 'hasMany' &&
      slot.needs.length === 0 &&
      !keys.flat().some(([key, inner]) => key === slot.key && inner) &&
      !runsCode(slot) &&
      unread(slot, names),
  )
  const fillSettled = compileFill(settled, run)
  const slots = all.filter((slot) => !settled.includes(slot))
  const spaces = new Map<Slot, Space>()
  for (const slot of slots) {
    const { node } = slot
    const free = !node.sparse && !node.variant && !node.unique && !node.pool
    const space = free && unread(slot) && node.space?.(run, node)
    if (space && space.size > 0) spaces.set(slot, space)
  }
  const even = new Map([...spaces].filter(([slot]) => !slot.node.skewed))
  const skewed = even.size < spaces.size
  const tracked = skewed || run.shared || run.start > 0
  // Both dealers use one step for each slot, so that a unique column keeps one count.
  const { compiled } = run
  run.compiled ??= new Map()
  const deal = dealer(keys, keyOf, slots, even, tracked, run)
  const lastResort = skewed ? dealer(keys, keyOf, slots, spaces, tracked, run) : deal
  run.compiled = compiled
  let patience = SKEWED_TRIES.max

  const fillRest = (filled: unknown): unknown => {
    const row = filled as Plain
    const tries = patience
    patience = Math.min(SKEWED_TRIES.max, tries * 2)
    return retry(
      run,
      // The last free combinations of a large table take many draws to hit.
      Math.min(200, 1 + run.index / 100) * MAX_TRIES,
      (n) => {
        // Where the likely combinations are used up, the next row need not try for as long.
        if (n === tries) patience = Math.max(SKEWED_TRIES.min, tries >> 1)
        if (n > 0) for (const slot of slots) delete holderAt(row, slot.within)?.[slot.key]
        return n < tries ? deal(row) : lastResort(row)
      },
      (dealt) => dealt === row,
      () =>
        run.fail(
          'NOT_ENOUGH_VALUES',
          { place: { entity: run.entity } },
          `${keys.map(keyName).join(' and ')} found no new combination after ${run.index} rows. ${MORE_VALUES}`,
        ),
    )
  }
  return (row) => run.chain(fillSettled(row), fillRest)
}

/** A fill that returns the row when every key came out new. */
function dealer(
  keys: Path[][],
  keyOf: KeyReader,
  slots: Slot[],
  spaces: Map<Slot, Space>,
  tracked: boolean,
  run: Run,
): Fill {
  const slotAt = (path: Path): Slot | undefined =>
    [...spaces.keys()].find(({ node }) => `${node.at}` === `${path}`)
  const sizeOf = (key: Path[]): number =>
    key.reduce((size, path) => size * (spaces.get(slotAt(path)!)?.size ?? Infinity), 1)
  const dealt = new Set<Slot>()

  // The tightest key deals a shared column, so that the looser ones always have room left.
  const hands = keys
    .toSorted((a, b) => sizeOf(a) - sizeOf(b) || 0)
    .map((key) => {
      checkCapacity({ entity: run.entity }, sizeOf(key), run.total, keyName(key))
      const columns: Slot[] = []
      let size = 1
      const given = key.filter((path) => {
        const slot = slotAt(path)
        if (!slot || dealt.has(slot) || size * spaces.get(slot)!.size > 2 ** 52) return true
        size *= spaces.get(slot)!.size
        columns.push(slot)
        return !dealt.add(slot)
      })
      const seen = tracked || columns.length === 0 ? seenKeys(key, keyOf, run) : undefined
      const shuffleKey = run.key({ id: '' }, keyName(key))
      const groups = new Map<unknown, { cursor: number; salt: number }>()

      const deal = (row: Plain): boolean => {
        if (columns.length === 0) {
          // Only a key of one column can be null, and like a unique field it may have many gaps.
          const value = keyOf(row, key)
          return value == null || !seen!.has(value)
        }
        const id = given.length > 0 ? keyOf(row, given) : 0
        let group = groups.get(id)
        if (!group) groups.set(id, (group = { cursor: 0, salt: groups.size }))
        while (group.cursor < size) {
          let rest = permute(group.cursor++, size, shuffleKey, group.salt)
          for (const slot of columns) {
            const space = spaces.get(slot)!
            holderAt(row, slot.within)![slot.key] = space.at(rest % space.size)
            rest = Math.floor(rest / space.size)
          }
          if (!seen?.has(keyOf(row, key))) return true
        }
        return false
      }
      return { key, seen, deal }
    })

  const fill = compileFill(
    slots.filter((slot) => !dealt.has(slot)),
    run,
  )
  const dealAll = (filled: unknown): unknown => {
    const row = filled as Plain
    if (!hands.every(({ deal }) => deal(row))) return undefined
    for (const { key, seen } of hands) seen?.add(keyOf(row, key))
    return row
  }
  return (row) => run.chain(fill(row), dealAll)
}
