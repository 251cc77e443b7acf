import { isObject, type Plain } from '../../core/data/plain'
import type { Column } from '../description'
import type { ImportedField } from '../imported-model'
import type { Case } from '../rules/cases'
import { SET } from '../rules/formula'
import { FAILURE, UNHAPPY } from '../values/choices'
import { fieldName, freeName, pathTo } from '../values/field-names'
import type { Spec } from '../values/value'
import { endsIn, wordsOf } from '../values/words'
import { companyOf } from './companions'
import type { TablePlan } from './plan-table'

/** What the rules, or a row's status, say about when its columns are null. */
export interface Conditions {
  helpers: ImportedField[]
  /** The columns whose values the rules decide. */
  specs: Map<string, Spec>
  /** The others: `when` they are set, or true for always. */
  whens: Map<string, Plain | true>
  /** Those of them that may be null even then. */
  gapped: Set<string>
  /** The values of the first row, where it cannot be like any other. */
  first?: Plain
}

const STATUS = /^(?:status|state)$|_status$/
const DONE = /complete|deliver|done|succe|finish|fulfil/i
const ERROR = endsIn('error|error_message|failure_reason')

export function conditionsOf(plan: TablePlan): Conditions {
  const conditions: Conditions = {
    helpers: [],
    specs: new Map(),
    whens: new Map(),
    gapped: new Set(),
  }
  for (const cases of plan.solution.groups) addCases(cases, plan, conditions)
  for (const column of plan.solution.columns.values()) {
    const { name, nullable } = column
    if (!nullable || plan.solution.ruled.has(name) || !plan.values.has(name)) continue
    const when = byStatus(column, plan)
    const free = !column.default && !plan.keys.some(({ columns }) => columns.includes(name))
    const company = !when && free && !plan.shape.table.oneColumn && companyOf(column, plan)
    if (when) conditions.whens.set(name, when)
    else if (company) conditions.whens.set(name, company.when)
    if (company && !company.exactly) conditions.gapped.add(name)
  }
  return conditions
}

function addCases(cases: Case[], plan: TablePlan, conditions: Conditions): void {
  const names = [...cases[0].known.keys()]
  const statesOf = (name: string): unknown[] => cases.map(({ known }) => known.get(name))
  const valued = names.filter((name) => plan.values.has(name) && !statesOf(name).includes(SET))
  const varying = names.filter((name) => !valued.includes(name) && statesOf(name).includes(null))
  for (const name of names) if (!varying.includes(name)) conditions.whens.set(name, true)
  const total = cases.reduce((sum, { weight }) => sum + weight, 0)
  const weights = cases.map(({ weight }) => Math.max(1, Math.round((20 * weight) / total)))
  const toItself = plan.picks.filter(({ link }) => link.to === link.from).flatMap(({ own }) => own)
  const rootAt = cases.findIndex(({ known }) => toItself.some((name) => known.get(name) === null))

  const leaders = valued.filter((name) => new Set(statesOf(name)).size > 1)
  for (const name of valued) conditions.specs.set(name, { values: [statesOf(name)[0]] })
  const [leader] = leaders
  if (leaders.length === 1 && new Set(statesOf(leader)).size === cases.length) {
    const values = statesOf(leader)
    conditions.specs.set(leader, { values, weights })
    for (const name of varying) {
      const when = values.filter((_, i) => statesOf(name)[i] !== null)
      conditions.whens.set(name, { [pathTo(leader)]: when })
    }
    if (rootAt >= 0) conditions.first = { ...conditions.first, [fieldName(leader)]: values[rootAt] }
    return
  }
  if (leaders.length + varying.length === 0) return
  const helper = freeName('shape', [...plan.shape.table.columns, ...conditions.helpers])
  const values = cases.map(({ known }) =>
    Object.fromEntries([
      ...leaders.map((name) => [fieldName(name), known.get(name)]),
      ...varying.map((name) => [fieldName(name), known.get(name) !== null]),
    ]),
  )
  const note = "The ways that the table's rules allow these columns to be."
  conditions.helpers.push({ name: helper, spec: { values, weights, virtual: true }, note })
  for (const name of leaders) conditions.specs.set(name, { self: pathTo(helper, name) })
  for (const name of varying) conditions.whens.set(name, { [pathTo(helper, name)]: true })
  if (rootAt >= 0) conditions.first = { ...conditions.first, [helper]: values[rootAt] }
}

/** `cancelledAt` is set where the status is `cancelled`, and `error` where it is `failed`. */
function byStatus({ name, type }: Column, { values, solution }: TablePlan): Plain | undefined {
  const status = [...values.keys()].find((it) => STATUS.test(wordsOf(it)) && it !== name)
  const members = status !== undefined && (values.get(status)!.spec as Plain).values
  if (!Array.isArray(members) || solution.columns.get(status as string)?.optional) return undefined
  const words = wordsOf(name)
  const stem = type.kind === 'time' && /^([a-z]{3,}?)(?:l?ed|d|t)_(?:at|on|date)$/.exec(words)?.[1]
  if (members.some(isObject)) return undefined
  const named = members.filter((it) =>
    stem ? wordsOf(`${it}`).startsWith(stem) : ERROR.test(words) && FAILURE.test(`${it}`),
  )
  if (named.length === 0 || /^(?:creat|updat)/.test(words)) return undefined
  // What is delivered has been shipped, and paid for.
  const goesOn = !named.some((it) => UNHAPPY.test(`${it}`))
  const later = members.filter(
    (it) => goesOn && (DONE.test(`${it}`) || (stem === 'pai' && /ship/i.test(`${it}`))),
  )
  // What is still building has not been built.
  const reached = [...new Set([...named, ...later])].filter((it) => !stem || !/ing$/i.test(`${it}`))
  return reached.length > 0 ? { [pathTo(status as string)]: reached } : undefined
}
