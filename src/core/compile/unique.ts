import { identity } from '../data/identity'
import { readPath } from '../data/path'
import { MockerError, type Place } from '../errors/mocker-error'
import type { Key } from '../random/key'
import { permute } from '../random/permute'
import { givenAt } from './given'
import { ABSENT } from './node'
import { MAX_TRIES, retry } from './retry'
import { compileTidy } from './tidy'
import type { Node, Run, Space, Step } from './types'

/** Draws that follow the weights before the shuffle takes over and fills what is left. */
const SKEWED_TRIES = 24

export const MORE_VALUES = 'Allow more values, or lower the count.'

/** What one unique field has used, in its table or in one array. */
export interface Used {
  seen: Set<unknown>
  /** The next position in the shuffle of its space. */
  cursor: number
  key?: Key
}

/** Makes a step's values differ over the table or, inside an array, over that array. */
export function unique(node: Node, step: Step, run: Run): Step {
  const space = node.space?.(run, node)
  const limit = node.at && node.pool ? node.pool : Infinity
  if (node.at && !node.sparse) {
    checkCapacity(
      node.place,
      Math.min(space?.size ?? Infinity, limit) + (run.listed?.length ?? 0),
      run.total,
      'unique',
      node.shortage,
    )
  }
  const shuffleKey = run.key(node, 'unique')
  const plain = space && node.at && !node.skewed

  if (plain && !node.pool && !node.variant && !run.shared && run.start === 0) {
    // Nothing else writes this column, so the shuffle alone keeps it unique, in constant memory.
    let cursor = 0
    return () =>
      cursor < space.size
        ? space.at(permute(cursor++, space.size, shuffleKey))
        : exhausted(node, run, space.size)
  }

  const usedNow = usedBy(node, run)
  const take = taker(node)
  const shuffled = (used: Used, { size, at }: Space): unknown => {
    run.random.seek(shuffleKey)
    used.key ??= node.at ? shuffleKey : { a: run.random.bits(), b: run.random.bits() }
    while (used.cursor < size) {
      const value = at(permute(used.cursor++, size, used.key))
      if (take(used, value)) return value
    }
    return exhausted(node, run, size)
  }
  return (holder, key) => {
    const used = usedNow()
    if (used.seen.size >= limit) return exhausted(node, run, limit)
    if (plain) return shuffled(used, space)
    return retry(
      run,
      space ? SKEWED_TRIES : MAX_TRIES,
      () => step(holder, key),
      (value) => (value == null && !space) || take(used, value),
      () =>
        space && !(node.pool && !node.at)
          ? shuffled(used, space)
          : run.fail(
              'NOT_ENOUGH_VALUES',
              node,
              `only gives values that are among the ${used.seen.size} already used, preloaded rows included. ${cure(node)}`,
            ),
    )
  }
}

/** True for a field whose value is one row of a table. */
export function givesRow({ link, kind }: Node): boolean {
  return kind !== 'db' && link?.gives === 'one' && !link.get
}

/** Rows are the same only when they are one object; other values, when what shows of them is equal. */
function identifier(node: Node): (value: unknown) => unknown {
  if (givesRow(node)) return (value) => value
  const tidy = compileTidy(node, false)
  return tidy ? (value) => identity(tidy(value)) : identity
}

/** A function that marks a value as used, and says whether it was free. */
export function taker(node: Node): (used: Used, value: unknown) => boolean {
  const identify = identifier(node)
  return ({ seen }, value) => seen.size < seen.add(identify(value)).size
}

/** The values that a unique field has in its table, starting with those of the rows already there. */
export function seenIn(node: Node, run: Run): Set<unknown> {
  const { at = [] } = node
  return run.state(`unique ${at.join('\0')}`, () => {
    const identify = identifier(node)
    const values = run.earlierRows().map((row) => readPath(row, at))
    for (const { given } of run.listed ?? []) values.push(givenAt(given, at)?.value)
    return new Set(values.filter((value) => value != null && value !== ABSENT).map(identify))
  })
}

/** A function that gives what the field has used so far, in its table or in the current array. */
export function usedBy(node: Node, run: Run): () => Used {
  if (node.at) {
    // Earlier rows have lost their virtual fields, but had the shuffle's first values.
    const used = { seen: seenIn(node, run), cursor: node.virtual ? run.start : 0 }
    return () => used
  }
  return () => {
    const state = (run.item!.state ??= new Map<Node, unknown>())
    if (!state.has(node)) {
      state.set(node, { seen: new Set(run.item!.extra?.map(identifier(node))), cursor: 0 })
    }
    return state.get(node) as Used
  }
}

/** What a unique field is when all of its values are used: a gap if it may have one. */
export function exhausted(node: Node, run: Run, size: number): unknown {
  if (node.nullable) return null
  if (node.optional) return ABSENT
  const problem = `has used all of its ${size} unique values.${node.shortage ?? ''} ${cure(node)}`
  return run.fail('NOT_ENOUGH_VALUES', node, problem)
}

function cure({ at, reads, code, place }: Node): string {
  const move = `To make the fields that it reads again too, move unique to the count: unique: [["${place.path}"]].`
  return !at?.length
    ? MORE_VALUES
    : reads?.length
      ? move
      : `${MORE_VALUES}${code ? ` ${move}` : ''}`
}

export function checkCapacity(
  place: Place,
  size: number,
  needed: number,
  what = 'unique',
  why = '',
): void {
  if (!(needed > size)) return
  const problem = `${what} needs ${needed} different values, but only ${size} exist.${why} ${MORE_VALUES}`
  throw new MockerError('NOT_ENOUGH_VALUES', problem, place)
}
