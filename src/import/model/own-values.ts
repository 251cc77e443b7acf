import type { Column } from '../description'
import type { ImportedField } from '../imported-model'
import { SET } from '../rules/formula'
import { constant } from '../values/choices'
import { freeName, pathTo } from '../values/field-names'
import { usualOf, type Site, type Value } from '../values/value'
import { chooseValue } from '../values/value-for'
import { endsIn, wordsOf } from '../values/words'
import type { Picking } from './picking'
import { timelineOf } from './timeline'

/** The value of a column that no link sets. */
export interface OwnValue extends Value {
  note?: string
  /** Virtual fields that it is made from. */
  helpers?: ImportedField[]
  /** It goes on from the highest that the table has. */
  counts?: boolean
}

const POSITION = endsIn(
  'position|pos|ordinal|index|idx|rank|sequence|seq|sort|(?:sort|display|step|list)_?order|^order|step|(?:line|page|item|row|step)_?(?:number|no|num)',
)
const MEASURE = endsIn(
  'year|month|day|week|hour|port|age|rating|at|date|time|timestamp|price|amount|cent|total|cost',
)
/** Of a form that a uuid column takes too. */
const SHARED_TEXT = '00000000-0000-4000-8000-000000000001'

export function siteOf(picking: Picking): Site {
  const { world, shape, solution } = picking
  const order = solution.comparisons.flatMap(({ left, operator, right }): [string, string][] =>
    /^<=?$/.test(operator) ? [[left, right]] : [],
  )
  const siblings = [...solution.columns.values()].filter(
    (it) =>
      !it.virtual &&
      !isLeftOut(it, picking) &&
      !picking.picks.some(({ own }) => own.includes(it.name)),
  )
  const timeline = timelineOf(picking, order)
  return {
    entity: shape.name,
    siblings,
    top: !shape.table.oneColumn,
    today: world.schema.today,
    timeline,
  }
}

/** True for a column that the database fills, or that nothing is known of. */
export function isLeftOut(
  { name, type, generated, default: usual }: Column,
  picking: Picking,
): boolean {
  const { shape, keys, solution } = picking
  if (generated || type.kind === 'unknown') return true
  const needed =
    shape.referenced.has(name) ||
    solution.ruled.has(name) ||
    keys.some((key) => key.columns.includes(name))
  return usual?.kind === 'computed' && !needed
}

export function ownValue(column: Column, picking: Picking, site: Site): OwnValue {
  const { world, shape, keys, solution } = picking
  const { name, type } = column
  const usual = usualOf(column)
  if (solution.empty.has(name)) return { spec: { static: null }, room: 1 }
  const copied = solution.comparisons.find((it) => it.operator === '=' && it.right === name)
  if (copied) return { spec: { self: pathTo(copied.left) }, room: 1 }
  const states = solution.groups.flat().map(({ known }) => known.get(name))
  const values = new Set(states.filter((it) => it !== undefined && it !== SET))
  if (values.size > Number(values.has(null)))
    return { spec: { values: [...values] }, room: values.size }
  if (world.demands.constants.get(shape)?.has(name)) {
    const fixed = type.kind === 'number' ? 1 : type.kind === 'enum' ? type.members[0] : undefined
    const text = type.kind === 'text' ? SHARED_TEXT.slice(-(type.length ?? 36)) : undefined
    const value = fixed ?? text
    if (value !== undefined)
      return { spec: { static: value }, room: 1, note: 'Related rows must share this value.' }
  }
  const own = keys.filter((key) => key.columns.includes(name))
  if (isSingleton(column, picking))
    return {
      spec: constant(usual),
      room: 1,
      note: 'A key with a fixed default: the table has one row.',
    }
  // The default is the one value that a rule which was not understood is sure to allow.
  if (
    solution.doubtful.has(name) &&
    !solution.ruled.has(name) &&
    usual !== undefined &&
    own.length === 0
  ) {
    return { spec: constant(usual), room: 1 }
  }
  const counted = countedValue(column, picking)
  if (counted) return counted
  const alone = own.some((key) => key.columns.length === 1)
  const rows = world.wanted.get(shape)! + world.existingOf(shape).count
  return distinctValue(
    column,
    site,
    alone ? world.lasting || rows : Math.min(own.length, 1),
    picking,
  )
}

/** A value of which at least so many are different. */
export function distinctValue(
  column: Column,
  site: Site,
  distinct: boolean | number,
  { keys }: Picking,
): OwnValue {
  const { name, type } = column
  const folded = keys.some((key) => key.folded?.includes(name))
  const byDay =
    type.kind === 'time' &&
    !!distinct &&
    (type.unit === 'day' || (folded && type.unit === 'instant'))
  const value = chooseValue(byDay ? { ...column, type: { ...type, unit: 'day' } } : column, {
    ...site,
    distinct,
  })
  if (type.kind === 'time' && type.text && 'like' in value.spec) {
    const born = freeName('born', site.siblings!)
    const text = `object.${born}.toISOString()${type.unit === 'day' ? '.slice(0, 10)' : ''}`
    const helpers = [{ name: born, spec: { ...value.spec, virtual: true } }]
    return { ...value, spec: { eval: text }, helpers }
  }
  if (!byDay || type.text) return value
  // Two times on one day would be one value to the database.
  const helper = `day${site.siblings!.findIndex((it) => it.name === name)}Text`
  const helpers = [{ name: helper, spec: { ...value.spec, virtual: true } }]
  return { ...value, spec: { eval: `new Date(object.${helper})` }, helpers }
}

function isSingleton(column: Column, { shape }: Picking): boolean {
  const [primary] = shape.table.keys ?? []
  const isId = primary?.columns.length === 1 && primary.columns[0] === column.name && !primary.where
  return (
    isId && !!usualOf(column) && /^(?:id|singleton|\w*lock|\w*row\w*)$/.test(wordsOf(column.name))
  )
}

/** Ids count up through the table, and ordinals among the rows of one owner. */
function countedValue(
  { name, type, default: usual }: Column,
  picking: Picking,
): OwnValue | undefined {
  const { world, shape, keys, picks } = picking
  if (type.kind !== 'number' || type.except?.some((it) => it > 0)) return undefined
  const words = wordsOf(name)
  const own = keys.filter((key) => key.columns.includes(name))
  const existing = world.existingOf(shape)
  const first = Math.max(Math.ceil(type.min ?? 1), 1, (existing.highest?.[name] ?? 0) + 1)
  const room = Math.floor(type.max ?? Infinity) - first + 1 + existing.count
  const fits =
    room >= world.wanted.get(shape)! + existing.count &&
    !(MEASURE.test(words) && usual?.kind !== 'increment')
  const isKey = own.some((key) => key.columns.length === 1 || /(?:^|_)id$/.test(words))
  if (usual?.kind === 'increment' || (isKey && fits)) {
    return {
      spec: { incrementalId: first - existing.rows.length },
      room,
      neverRepeats: true,
      counts: true,
    }
  }
  if (
    !fits ||
    type.places !== 0 ||
    shape.table.oneColumn ||
    (own.length === 0 && !POSITION.test(words))
  )
    return undefined
  // One counter serves a key, and that is its last number.
  const rival = (other: string): boolean =>
    other !== name &&
    picking.solution.columns.get(other)!.type.kind === 'number' &&
    !picks.some((it) => it.own.includes(other)) &&
    !MEASURE.test(wordsOf(other))
  if (own.some(({ columns }) => columns.slice(columns.indexOf(name)).some(rival))) return undefined
  const shared = (other: string): boolean =>
    other !== name && own.every((key) => key.columns.includes(other))
  const owner = picks
    .filter((it) => it.way === 'draw' && !it.link.list && (own.length > 0 || !it.optional))
    .flatMap((it) => it.own)
    .find(shared)
  const by = owner ?? own[0]?.columns.find(shared)
  const spec = {
    sequence: own.length > 0 ? first : Math.max(1, Math.ceil(type.min ?? 1)),
    ...(by !== undefined && { by: pathTo(by) }),
  }
  return { spec, room, counts: true }
}
