import type { Plain } from '../../core/data/plain'
import type { ImportedField } from '../imported-model'
import { constant, LIST_SIZE } from '../values/choices'
import { freeName, pathTo } from '../values/field-names'
import { gapChance } from '../values/gaps'
import { wordsOf } from '../values/words'
import type { Pick } from './picking'
import type { TablePlan } from './plan-table'
import { stepsFrom } from './reach'
import { columnOf, idOf, type Pair } from './shape'

const TO_ITSELF = 'It cannot be null, and the first row has no other to refer to.'

/** The fields that a pick sets, after the virtual one that holds its row if it needs one. */
export function linkFields(pick: Pick, plan: TablePlan, when?: Plain | true): ImportedField[] {
  const { link, own, handle } = pick
  const referenceOf = (name: string): string | undefined =>
    link.references[link.columns.indexOf(name)]
  const note = link.guessed
    ? `No foreign key says so, but by its name it refers to ${link.to.name}.`
    : undefined
  const each = (spec: (name: string) => Plain, text = note): ImportedField[] =>
    own.map((name) => ({ name, spec: spec(name), note: text }))
  const get = (name: string): Plain =>
    referenceOf(name) === undefined ? {} : { get: pathTo(referenceOf(name)!) }
  const where = Object.keys(pick.where).length > 0 ? { where: pick.where } : {}
  const only = when && when !== true && { when }

  if (pick.way === 'none')
    return each(() => ({ static: link.list ? [] : null }), `${link.to.name} has no rows.`)
  if (link.inverse) {
    const { by, key } = link.inverse
    return each((name) => ({
      children: link.to.name,
      by,
      ...(key !== 'id' && { key }),
      ...get(name),
    }))
  }
  if (link.list) {
    const { type } = columnOf(link.from.table, own[0])
    const min = Math.min((type.kind === 'list' && type.min) || 0, pick.total)
    const max = (type.kind === 'list' ? type.max : undefined) ?? Math.max(min, LIST_SIZE.max)
    // With a least number of items, a tenant might have too few.
    return each((name) => ({
      hasMany: link.to.name,
      ...get(name),
      ...(min === 0 && where),
      min,
      max,
      unique: true,
    }))
  }
  if (pick.way === 'itself') {
    return each((name) => ({ self: pathTo(referenceOf(name) ?? idOf(link.to.table)!) }), TO_ITSELF)
  }
  if (pick.way === 'copy') {
    const steps = stepsFrom(plan.world, pick.source!.link.to, pick.copied!)!
    return each((name) => ({
      self: pathTo(pick.source!.handle, ...steps),
      ...only,
      ...(columnOf(link.from.table, name).virtual && { virtual: true }),
    }))
  }

  const column = columnOf(link.from.table, own[0])
  const usual =
    link.to === link.from && /^(?:parent|reply|in_reply)/.test(wordsOf(own[0])) ? 0.5 : 0.2
  const options = {
    ...(isUniquePick(pick, plan) && { unique: true }),
    ...(plan.dealt?.pick === pick && { inTurn: plan.dealt.run === 1 || plan.dealt.run }),
    ...(pick.optional && { nullable: Math.max(usual, gapChance(column)) }),
    ...only,
  }
  const draw = { hasOne: link.to.name }
  if (own.length === 1)
    return each((name) => ({
      ...draw,
      ...get(name),
      ...where,
      ...options,
      ...(column.virtual && { virtual: true }),
    }))
  if (!own.includes(handle)) {
    const row = { name: handle, spec: { ...draw, ...where, ...options, virtual: true } }
    return [row, ...each((name) => ({ self: pathTo(handle, referenceOf(name)!) }))]
  }
  // Rows of tables in a cycle cannot hold each other, so each column comes from a row that matches those before it.
  return each((name) => {
    const earlier = own
      .slice(0, own.indexOf(name))
      .map((it) => [pathTo(referenceOf(it)!), { self: pathTo(it) }])
    const all = { ...pick.where, ...Object.fromEntries(earlier) }
    return { ...draw, ...get(name), ...(Object.keys(all).length > 0 && { where: all }), ...options }
  })
}

/** True when `unique` on the pick itself sees to its key. */
export function isUniquePick(
  { key, own, handle, source, optional, link, way }: Pick,
  plan: TablePlan,
): boolean {
  if (!key || way !== 'draw' || (own.length > 1 && own.includes(handle))) return false
  // Existing rows lack the virtual field, and a key may repeat a column that it does not hold alone.
  if (own.length > 1 ? plan.world.existingOf(link.from).count > 0 : link.columns.length > 1)
    return false
  return !source || optional || !!source.key
}

/** The fields of a type-and-id pair; nothing when none of its tables has rows. */
export function pairFields(
  { type, id, options }: Pair,
  { shape, picks }: TablePlan,
): ImportedField[] {
  const usable = options.filter(({ column }) =>
    picks.some((it) => it.own.includes(column) && it.way !== 'none'),
  )
  if (usable.length === 0) return []
  const name = freeName(`${wordsOf(id)}_pair`, shape.table.columns)
  const oneOf = usable.map(({ value, column }) => ({
    type: constant(value),
    id: { self: pathTo(column) },
  }))
  return [
    {
      name,
      spec: { oneOf, virtual: true },
      note: `No foreign key says so, but ${type} and ${id} seem to name a table and its row.`,
    },
    { name: type, spec: { self: pathTo(name, 'type') } },
    { name: id, spec: { self: pathTo(name, 'id') } },
  ]
}
