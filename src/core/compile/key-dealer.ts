import type { Path } from '../data/path'
import type { Plain } from '../data/plain'
import { permute } from '../random/permute'
import { keyName, seenKeys, type KeyReader } from './key-ledger'
import { holderAt, type Slot } from './slots'
import type { Run, Space } from './types'
import { checkCapacity } from './unique'

export interface Dealer {
  /** The columns that it sets. The others must be made first. */
  dealt: Set<Slot>
  /** Sets its columns, and says whether every key came out new. */
  deal(row: Plain): boolean
}

/**
 * Columns that can be counted, which have `spaces`, are dealt from a shuffle of their combinations:
 * one shuffle for each value of the key's other columns. `tracked`: others make such keys too.
 */
export function keyDealer(
  keys: Path[][],
  keyOf: KeyReader,
  spaces: Map<Slot, Space>,
  tracked: boolean,
  run: Run,
): Dealer {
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
      // A key that holds the parent's need only be told from those of that parent's other rows.
      const own = key.filter((path) => !isParentKey(path, run))
      const forParent = own.length < key.length
      const made = own.filter((path) => {
        const slot = slotAt(path)
        if (!slot || dealt.has(slot) || size * spaces.get(slot)!.size > 2 ** 52) return true
        size *= spaces.get(slot)!.size
        columns.push(slot)
        return !dealt.add(slot)
      })
      const seen = tracked || columns.length === 0 ? seenKeys(key, keyOf, run) : undefined
      const shuffleKey = run.key({ id: '' }, keyName(key))
      const groups = new Map<unknown, { cursor: number; salt: number }>()
      let salt = 0
      const parent = run.state(`parent of ${keyName(key)}`, () => ({ first: -1 }))
      let first = -1

      const deal = (row: Plain): boolean => {
        if (forParent && first !== run.index - run.nth) {
          first = run.index - run.nth
          if (groups.size > 0) groups.clear()
          if (parent.first !== first) seen?.clear()
          parent.first = first
        }
        if (columns.length === 0) {
          // Only a key of one column may be null many times, like a unique field.
          const value = keyOf(row, own)
          return (value == null && key.length === 1) || !seen!.has(value)
        }
        const id = made.length > 0 ? keyOf(row, made) : 0
        let group = groups.get(id)
        if (!group) groups.set(id, (group = { cursor: 0, salt: salt++ }))
        while (group.cursor < size) {
          let rest = permute(group.cursor++, size, shuffleKey, group.salt)
          for (const slot of columns) {
            const space = spaces.get(slot)!
            holderAt(row, slot.within)![slot.key] = space.at(rest % space.size)
            rest = Math.floor(rest / space.size)
          }
          if (!seen?.has(keyOf(row, own))) return true
        }
        return false
      }
      return { own, seen, deal }
    })

  return {
    dealt,
    deal(row) {
      for (let i = 0; i < hands.length; i++) if (!hands[i].deal(row)) return false
      for (let i = 0; i < hands.length; i++) hands[i].seen?.add(keyOf(row, hands[i].own))
      return true
    },
  }
}

function isParentKey(path: Path, { nodes, shared, start }: Run): boolean {
  const [node, other] = nodes.filter(({ at }) => `${at}` === `${path}`)
  const alone = !shared && start === 0 && !other
  return (
    alone && node?.kind === 'parent' && node.link!.key === 'certain' && !node.sparse && !node.pool
  )
}
