import type { Plain } from '../../core/data/plain'
import type { Column } from '../description'
import type { ImportedEntity, ImportedField } from '../imported-model'
import { withOptions } from '../values/choices'
import { pathTo } from '../values/field-names'
import { gapsOf } from '../values/value-for'
import { conditionsOf, type Conditions } from './conditions'
import { isUniquePick, linkFields, pairFields } from './link-fields'
import type { TablePlan } from './plan-table'

export const LEFT_TO_DATABASE = 'left to the database'

/** A table's plan as an entity, with its fields in the order of its columns. */
export function entityOf(plan: TablePlan): ImportedEntity {
  const { shape, solution, picks, values, size } = plan
  const conditions = conditionsOf(plan)
  const { unique, alone, driver } = uniqueness(plan)
  const linked = [
    ...picks.map((pick) => linkFields(pick, plan, conditions.whens.get(pick.own[0]))),
    ...shape.pairs.map((pair) => pairFields(pair, plan)),
  ]
  const fields = new Map<string, ImportedField>()
  const add = (field: ImportedField): unknown =>
    fields.has(field.name) || fields.set(field.name, field)
  conditions.helpers.forEach(add)
  for (const [name, { spec }] of values) if (!solution.columns.has(name)) add({ name, spec })
  for (const column of solution.columns.values()) {
    const group = linked.find((it) => it.some(({ name }) => name === column.name))
    const own = group?.find(({ name }) => name === column.name)
    if (group && !solution.columns.has(group[0].name)) add(group[0])
    values.get(column.name)?.helpers?.forEach(add)
    if (own) add({ ...own, note: own.note ?? column.note })
    else if (!column.virtual) add(ownField(column, alone.has(column.name), plan, conditions))
  }
  // `uniqueField` says it already.
  if (driver !== undefined) delete (fields.get(driver)!.spec as Plain).unique
  const count = {
    ...(driver === undefined ? { count: size } : { uniqueField: pathTo(driver) }),
    ...(unique.length > 0 && { unique }),
    ...(conditions.first && { rows: [conditions.first] }),
  }
  const { note, oneColumn: oneField } = shape.table
  return { name: shape.name, fields: [...fields.values()], count, size, note, oneField }
}

function ownField(
  column: Column,
  unique: boolean,
  plan: TablePlan,
  conditions: Conditions,
): ImportedField {
  const { name, type } = column
  const value = plan.values.get(name)
  if (!value)
    return {
      name,
      note:
        type.kind === 'unknown' && !column.generated
          ? `no generator for ${type.name}`
          : LEFT_TO_DATABASE,
    }
  const own = conditions.specs.get(name) ?? value.spec
  const when = conditions.whens.get(name)
  // In an object, `when` would be one more field.
  const nested = ['object', 'given'].includes(type.kind) && !('oneOf' in own)
  const spec = nested && when && when !== true ? { oneOf: [own] } : own
  const { keys, shape, solution } = plan
  const inKey = keys.filter((key) => key.columns.includes(name))
  const always =
    (when && !conditions.gapped.has(name)) ||
    shape.referenced.has(name) ||
    solution.empty.has(name) ||
    value.counts ||
    inKey.some((key) => key.nullsClash)
  const gaps = always || shape.table.oneColumn ? {} : gapsOf(column)
  // A unique column may run out of values, and is then null.
  if (unique && column.nullable && !always && !value.neverRepeats) gaps.nullable ||= 0.01
  return {
    name,
    spec: withOptions(spec, { unique, ...gaps, when: when !== true && when }),
    open: ['text', 'number', 'time'].includes(type.kind),
    note: value.note ?? column.note,
  }
}

/** Which keys go in the count, which on one field, and the field that has a row for each of its values. */
function uniqueness(plan: TablePlan): { unique: string[][]; alone: Set<string>; driver?: string } {
  const { world, picks, values, size, solution } = plan
  const unique: string[][] = []
  const alone = new Set<string>()
  let driver: string | undefined
  for (const { key, fields, room } of plan.keepings.filter((it) => it.fields.length > 0)) {
    const pick = picks.find((it) => it.key === key && isUniquePick(it, plan))
    const value = fields.length === 1 ? values.get(fields[0]) : undefined
    const decided = solution.groups.some(([{ known }]) => known.has(fields[0]))
    const reads =
      value && ['self', 'eval', 'static', 'template', 'virtual'].some((it) => it in value.spec)
    if (value && !reads && !decided) alone.add(fields[0])
    else if (!pick) unique.push(fields.map((name) => pathTo(name)))
    // A row for each value stays right when the counts are changed later.
    const simple = pick
      ? pick.own.length === 1 && !pick.link.back && !pick.source && pick.link.references.length > 0
      : !!value && alone.has(fields[0]) && 'values' in value.spec
    if (
      world.lasting &&
      simple &&
      !decided &&
      room === size &&
      world.existingOf(plan.shape).count === 0
    )
      driver ??= fields[0]
  }
  return { unique, alone, driver }
}
