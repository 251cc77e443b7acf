import type { Plain } from '../../core/data/plain'
import type { Description, Existing, Type } from '../description'
import type { ImportedModel } from '../imported-model'
import { fieldName } from '../values/field-names'
import { DAY } from '../values/value'
import type { Warnings } from '../warnings'
import { analyse, type ModelOptions } from './analyse'
import { entityOf } from './entity'
import { planTable, type TablePlan } from './plan-table'
import type { Schema, Shape } from './shape'
import { newestOf } from './timeline'
import { noDemands, oldRows, type Demands, type World } from './world'

const NO_ROWS: Existing = { count: 0, rows: [] }
/** Each round only adds to what tables ask of each other, so a few are enough. */
const MAX_ROUNDS = 12
const demandsOf = new WeakMap<Schema, Demands>()

/** Turns a description into an ordinary model of all its tables. */
export function toModel(
  description: Description,
  options: ModelOptions,
  warnings: Warnings,
): ImportedModel {
  const world = wholeWorld(analyse(description, options, warnings))
  const plans = planAll(world)
  for (const { shape, doubts, obstacle, solution } of plans) {
    for (const [column, problem] of doubts) warnings.add(`${shape.name}.${column}`, problem)
    if (obstacle) warnings.add(shape.name, `is left out, as ${obstacle}`)
    for (const name of solution.doubtful) {
      warnings.add(
        `${shape.name}.${name}`,
        'has a rule that only the database can judge, so some values may break it.',
      )
    }
    for (const { name, type, nullable, default: usual, generated } of shape.table.columns) {
      if (type.kind !== 'unknown' || generated) continue
      const cure = nullable || usual ? '' : ' Add one to load rows.'
      warnings.add(
        `${shape.name}.${name}`,
        `no generator for ${type.name}, so it is left out.${cure}`,
      )
    }
  }
  return modelOf(world, plans)
}

/**
 * A model of only some tables, which refers to the rows that the others have by now. Knowing those rows,
 * it can keep to a tenant and fill a key exactly.
 */
export function stepModel(
  schema: Schema,
  names: string[],
  existingOf: (table: string) => Existing,
  counts?: Map<string, number>,
): ImportedModel {
  if (!demandsOf.has(schema)) {
    const whole = wholeWorld(schema)
    planAll(whole)
    demandsOf.set(schema, whole.demands)
  }
  const shapes = names.map((name) => schema.tables.get(name)!)
  const wanted = new Map(
    shapes.map((it) => [it, counts?.get(it.name) ?? it.table.count ?? schema.count]),
  )
  const demands = demandsOf.get(schema)!
  const world = worldOf(schema, wanted, ({ name }) => existingOf(name), demands, false)
  return modelOf(world, planAll(world))
}

function wholeWorld(schema: Schema): World {
  const open = [...schema.tables.values()].filter(({ table }) => !table.closed)
  const wanted = new Map(open.map((shape) => [shape, shape.table.count ?? schema.count]))
  // Rows that a table had are not part of a model that people keep, so only its ids go on from them.
  const existingOf = ({ table: { existing = NO_ROWS, closed } }: Shape): Existing =>
    closed ? existing : { ...NO_ROWS, highest: existing.highest }
  return worldOf(schema, wanted, existingOf, noDemands(), true)
}

function worldOf(
  schema: Schema,
  wanted: World['wanted'],
  existingOf: World['existingOf'],
  demands: Demands,
  lasting: boolean,
): World {
  return {
    schema,
    wanted,
    sizes: new Map(wanted),
    existingOf,
    preloaded: new Map(),
    spreads: new Map(),
    latest: new Map(),
    demands,
    lasting,
  }
}

/** Plans the tables again and again, until what each asks of the others changes nothing more. */
function planAll(world: World): TablePlan[] {
  const shapes = world.schema.ordered.filter((shape) => world.wanted.has(shape))
  const state = (): string => {
    const { dealt, wide, busy, constants } = world.demands
    const spreads = [...world.spreads.values()].map(({ anchor, run }) => [anchor.columns, run])
    return `${[dealt.size, wide.size, busy.size, [...constants.values()].map((it) => it.size), ...world.sizes.values(), spreads]}`
  }
  for (let round = 1; ; round++) {
    const before = state()
    world.preloaded.clear()
    const plans = shapes.map((shape) => planTable(world, shape))
    if (shapes.length === 1 || round === MAX_ROUNDS || state() === before) return plans
  }
}

function modelOf(world: World, plans: TablePlan[]): ImportedModel {
  const { schema } = world
  const byShape = new Map(plans.map((plan) => [plan.shape, plan]))
  const inOrder = [...schema.tables.values()].flatMap((shape) => byShape.get(shape) ?? [])
  const entities = inOrder.filter(({ obstacle }) => !obstacle).map(entityOf)
  for (const { shape } of plans) oldRows(world, shape)
  const preloaded = [...world.preloaded].filter(([, rows]) => rows.length > 0)
  const renamed = inOrder.flatMap(({ shape: { name, table } }) => {
    const odd = table.columns.filter((it) => fieldName(it.name) !== it.name)
    return odd.length > 0
      ? [[name, Object.fromEntries(odd.map((it) => [fieldName(it.name), it.name]))]]
      : []
  })
  return {
    entities,
    refDate: presentOf(world),
    enums: new Map(
      inOrder.flatMap(({ shape }) => shape.table.columns.flatMap(({ type }) => enumsIn(type))),
    ),
    preloaded: new Map(preloaded.map(([{ name }, rows]): [string, Plain[]] => [name, rows])),
    unfillable: inOrder.flatMap((plan) =>
      obstaclesOf(plan).map((reason) => ({ table: plan.shape.name, reason })),
    ),
    database: renamed.length > 0 ? { columns: Object.fromEntries(renamed) } : undefined,
  }
}

/** The start of the day or, where rows were written since, a moment after the last of them. */
function presentOf(world: World): string {
  const { today } = world.schema
  const newest = [...world.preloaded.keys()].map((shape) => newestOf(world, shape) + 60_000)
  const present = Math.max(today, ...newest.filter((time) => time < today + 2 * DAY))
  return new Date(present).toISOString().replace('T00:00:00.000Z', '')
}

function enumsIn(type: Type): [string, unknown[]][] {
  if (type.kind === 'list') return enumsIn(type.item)
  if (type.kind === 'object') return type.columns.flatMap((column) => enumsIn(column.type))
  return type.kind === 'enum' && type.name ? [[type.name, type.members]] : []
}

function obstaclesOf({ obstacle, solution }: TablePlan): string[] {
  const unknown = [...solution.columns.values()].flatMap(({ name, type, ...rest }) =>
    type.kind === 'unknown' && !rest.nullable && !rest.default && !rest.generated
      ? `${name} needs a value of the type ${type.name}, which has no generator. Give it one in fields.`
      : [],
  )
  return obstacle ? [obstacle] : unknown.slice(0, 1)
}
