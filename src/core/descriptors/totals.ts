import { readerOf, tableRef } from '../compile/ref'
import type { Link, Node, Tally } from '../compile/types'
import { Lookup } from '../data/lookup'
import { rankOf } from '../data/order'
import { isDate, type Plain } from '../data/plain'
import { invalid, mustBe } from '../errors/invalid'
import { MockerError, type Place } from '../errors/mocker-error'
import { show } from '../errors/show'

export const TOTALS = ['count', 'sum', 'avg', 'min', 'max']

/** Makes a `children` link give one value for all the children, if the descriptor asks for one. */
export function parseTotal(spec: Plain, link: Link, place: Place): void {
  const [total, other] = ['get', ...TOTALS].filter((name) => spec[name] !== undefined)
  if (other) invalid(place, `children takes ${total} or ${other}, not both. Use two fields.`)
  if (!TOTALS.includes(total)) return
  if (total === 'count' && spec.count !== true) {
    mustBe(place, 'count', "true (their number is set in the children's own count)", spec.count)
  }
  if (total !== 'count' && typeof spec[total] !== 'string') {
    mustBe(place, total, 'a path in the children', spec[total])
  }
  const ref = total === 'count' ? undefined : tableRef(spec[total], total, place)
  if (ref) link.reads.push(ref)
  link.whole = false
  link.gives = 'other'
  link.tally = (run, node) => tally(total, ref ? readerOf(ref, run, node) : () => 1, node)
}

function tally(total: string, read: (row: unknown) => unknown, node: Node): Tally {
  const values = new Lookup<unknown>()
  const counts = new Lookup<number>()
  const sums = total !== 'min' && total !== 'max'
  const refuse = (value: unknown): never => {
    const problem = `cannot take the ${total} of ${show(value)}. Name a field of ${sums ? 'numbers' : 'numbers, dates or text'}.`
    throw new MockerError('INVALID_SCHEMA', problem, node.place)
  }
  const combine = (sofar: unknown, value: unknown): unknown => {
    if (sums && typeof value === 'number' && value === value) return add(Number(sofar ?? 0), value)
    if (sums && typeof value === 'bigint') return BigInt((sofar as bigint | undefined) ?? 0) + value
    const rank = rankOf(value)
    if (sums) {
      return !isDate(value) && rank === Number(value)
        ? add(Number(sofar ?? 0), rank)
        : refuse(value)
    }
    const best = sofar === undefined ? rank : rankOf(sofar)
    if (rank === undefined || typeof rank !== typeof best) refuse(value)
    return sofar === undefined || (total === 'min' ? rank! < best! : rank! > best!) ? value : sofar
  }

  return {
    add(group, row) {
      const value = read(row)
      if (value == null) return
      values.set(group, combine(values.get(group), value))
      if (total === 'avg') counts.set(group, (counts.get(group) ?? 0) + 1)
    },
    of(group) {
      const value = values.get(group)
      if (value === undefined) return total === 'count' || total === 'sum' ? 0 : null
      if (total === 'avg') return add(0, Number(value) / counts.get(group)!)
      return typeof value === 'object' && isDate(value) ? new Date(value) : value
    },
  }
}

/** A sum to the 15 digits that a double holds for certain, so that 0.1 and 0.2 make 0.3. */
function add(a: number, b: number): number {
  const sum = a + b
  if (Number.isInteger(sum)) return sum
  const digits = 14 - Math.floor(Math.log10(Math.max(Math.abs(a), Math.abs(b), Math.abs(sum))))
  const scale = POWERS[digits]
  return scale ? Math.round(sum * scale) / scale : sum
}

/** The powers of ten that a double holds exactly. */
const POWERS = Array.from({ length: 23 }, (_, digits) => Number(`1e${digits}`))
