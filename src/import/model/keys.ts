import type { Plain } from '../../core/data/plain'
import { asText } from '../../core/descriptors/template'
import type { Key, TimeType } from '../description'
import { freeName, pathTo } from '../values/field-names'
import { DAY, type Site } from '../values/value'
import { distinctValue, type OwnValue } from './own-values'
import type { Picking } from './picking'
import { factorsOf, type Factor } from './room'
import { oldRows } from './world'

/** How a key is kept. */
export interface Keeping {
  key: Key
  /** The fields that the engine must keep from repeating. There are none where they never would. */
  fields: string[]
  /** The new rows that it allows. */
  room: number
  factors: Factor[]
  /** The combinations of its columns that no pick sets. */
  rest: number
}

const productOf = (numbers: number[]): number => numbers.reduce((product, n) => product * n, 1)

/** Sees to one key. It may replace one of `values` with another that has more to choose from. */
export function keep(
  key: Key,
  values: Map<string, OwnValue>,
  picking: Picking,
  site: Site,
): Keeping {
  const { world, shape, solution, picks } = picking
  const kept = { key, fields: [], room: Infinity, factors: [], rest: Infinity }
  const existing = world.existingOf(shape).count
  const wanted = world.wanted.get(shape)! + existing
  const fields = key.overlapping?.length === 2 ? apart(key, values, picking, wanted) : key.columns
  // A pair's id is one of several keys, and can be relied on for as many values as the first.
  const stand = (name: string): string =>
    shape.pairs
      .find(({ id }) => id === name)
      ?.options.map((it) => it.column)
      .find((it) => picks.some(({ own }) => own.includes(it))) ?? name
  const pickOf = (name: string): Picking['picks'][0] | undefined =>
    picks.find(({ own }) => own.includes(stand(name)))
  const own = fields.filter(
    (name) => !pickOf(name) && !shape.pairs.some(({ id, type }) => type === name && pickOf(id)),
  )
  const isNull = (name: string): boolean => solution.empty.has(name) || pickOf(name)?.way === 'none'
  const beyond = (name: string): boolean =>
    !!pickOf(name)?.link.list || pickOf(name)?.way === 'itself'
  if (own.some((name) => !values.has(name)) || fields.some(beyond)) return kept
  if (fields.some(isNull) && !key.nullsClash) return kept

  const mayBeNull = (name: string): boolean =>
    pickOf(name)?.optional ||
    solution.groups.flat().some(({ known }) => known.get(name) === null) ||
    (!pickOf(name) && !!solution.columns.get(name)?.nullable && !shape.referenced.has(name))
  const nullable = key.nullsClash ? [] : fields.filter(mayBeNull)
  const counter = own.map((name) => values.get(name)!).find(({ counts }) => counts)
  if (counter) return { ...kept, room: counter.room - existing }
  if (own.some((name) => values.get(name)!.neverRepeats)) {
    return existing > 0 ? { ...kept, fields } : kept
  }

  const columns = fields.map(stand)
  let factors = factorsOf(columns, picking)
  const rest = (): number => productOf(own.map((name) => values.get(name)!.room))
  const linked = (): number => productOf(factors.map(({ mean }) => mean))
  const free = own.filter(
    (name) =>
      ['text', 'number', 'time'].includes(`${solution.columns.get(name)?.type.kind}`) &&
      !values.get(name)!.note,
  )
  const widest = free.toSorted((a, b) => values.get(b)!.room - values.get(a)!.room)[0]
  // With no link in it, a key does not grow with the other tables when the counts are raised.
  const fixed = world.lasting && factors.length === 0
  if (widest !== undefined && fields.length > 1 && (fixed || linked() * rest() < 2 * wanted)) {
    const others = (linked() * rest()) / values.get(widest)!.room
    const wider = distinctValue(
      solution.columns.get(widest)!,
      site,
      fixed || Math.ceil((2 * wanted) / others) + 1,
      picking,
    )
    if (
      wider.room > values.get(widest)!.room &&
      !solution.groups
        .flat()
        .some(({ known }) => known.has(widest) && typeof known.get(widest) !== 'symbol')
    )
      values.set(widest, wider)
  }
  if (linked() * rest() < wanted) factors = factorsOf(columns, picking, Math.ceil(wanted / rest()))
  if (fields.length === 1 && nullable.length === 1) return { ...kept, fields }
  // An optional pick may find no row, and is then sure of only one value.
  const unsure = ({ pick }: Factor): boolean =>
    pick.optional || pick.own.some((name) => nullable.includes(name))
  const sure = productOf(factors.map((it) => (unsure(it) ? 1 : it.mean))) * rest()
  if (sure < 2 * wanted && nullable.some((name) => pickOf(name) || solution.ruled.has(name))) {
    return { ...kept, fields: [joined(fields, nullable, values, picking)] }
  }
  const room = Math.max(0, Math.floor(linked() * rest() + 1e-9) - existing)
  return { key, fields, room, factors, rest: rest() }
}

/**
 * To the engine, null in a key of several fields is a value like any other, but in SQL such a row never
 * clashes. So the key becomes one field, which is null where any of its columns is. Returns its name.
 */
function joined(
  fields: string[],
  nullable: string[],
  values: Map<string, OwnValue>,
  { world, shape }: Picking,
): string {
  const name = freeName('key', [
    ...shape.table.columns,
    ...[...values.keys()].map((it) => ({ name: it })),
  ])
  const template = fields.map((it) => `{{${pathTo(it)}}}`).join(' ')
  const when = Object.fromEntries(nullable.map((it) => [pathTo(it), { not: null }]))
  values.set(name, { spec: { template, when, virtual: true }, room: Infinity })
  const textOf = (row: Plain): unknown =>
    nullable.some((it) => row[it] == null) ? null : fields.map((it) => asText(row[it])).join(' ')
  world.preloaded.set(
    shape,
    oldRows(world, shape).map((row) => ({ ...row, [name]: textOf(row) })),
  )
  return name
}

/** Puts each row's start and end within a day that the key then keeps to itself. Returns the key's fields. */
function apart(
  { columns, overlapping }: Key,
  values: Map<string, OwnValue>,
  picking: Picking,
  rows: number,
): string[] {
  const { world, shape, solution } = picking
  const [start, end] = overlapping!
  const type = solution.columns.get(start)!.type as TimeType
  if (type.kind !== 'time' || type.unit === 'clock') return columns.filter((name) => name !== end)
  const day = freeName('slot', shape.table.columns)
  const days = Math.max(365, rows * 2)
  const first = Math.max(0, Math.ceil(((type.min ?? 0) - world.schema.today) / DAY))
  const slot = {
    date: { from: `+${first + 1}d`, to: `+${first + days}d`, format: 'day' },
    virtual: true,
  }
  const format: Plain = type.text ? { format: type.unit === 'day' ? 'day' : 'iso' } : {}
  const later = (min: string, max: string): OwnValue => ({
    spec: { date: { after: pathTo(day), within: { min, max }, ...format } },
    room: 1,
  })
  const whole = type.unit === 'day'
  values.set(day, { spec: slot, room: days })
  values.set(start, whole ? later('1d', '1d') : later('8h', '11h'))
  values.set(end, whole ? later('2d', '2d') : later('12h', '17h'))
  return [...columns.filter((name) => name !== start && name !== end), day]
}
