import type { Column, Operator, Rule, Type } from '../description'
import { trueChance, weightsOf } from '../values/choices'
import { gapChance } from '../values/gaps'
import { kindWords } from '../values/text'
import { usualOf } from '../values/value'
import { casesOf, type Case, type Choice } from './cases'
import { atomsOf, columnsOf, conjunctsOf, formulaOf, reduced, SET } from './formula'
import type { Atom, Formula, Known } from './formula'
import { narrow } from './narrow'

/** `left` is to `right` as the operator says, which is never `>` or `>=`. */
export interface Comparison {
  left: string
  operator: Operator
  right: string
}

/** What follows from a table's rules, in the terms that descriptors have. */
export interface Solution {
  /** With their types narrowed, and `nullable` only where null is allowed. */
  columns: Map<string, Column>
  /** The columns that are always null. */
  empty: Set<string>
  comparisons: Comparison[]
  /** For each set of columns that depend on each other, the ways that they may be together. */
  groups: Case[][]
  /** The columns that rules name, in parts that were understood and in parts that were not. */
  ruled: Set<string>
  doubtful: Set<string>
}

export interface Problem {
  entity: string
  columns: Column[]
  rules: Rule[]
  today: number
  /** Columns that have nothing to hold. */
  empty: string[]
  /** Columns that the first row must leave null, so that null had better be likely. */
  startEmpty: string[]
}

export function solve(problem: Problem): Solution {
  const columns = new Map(problem.columns.map((column) => [column.name, column]))
  const formulas = problem.rules
    .flatMap((rule) => conjunctsOf(formulaOf(rule)))
    .filter((it) =>
      columnsOf(it).every((name) => columns.has(name) && !columns.get(name)!.generated),
    )
  const named = (opaque: boolean): Set<string> =>
    new Set(
      formulas
        .flatMap(atomsOf)
        .flatMap((it) => ((it.kind === 'opaque') === opaque ? columnsOf(it) : [])),
    )
  const solution: Solution = {
    columns,
    empty: new Set(problem.empty),
    comparisons: [],
    groups: [],
    ruled: named(false),
    doubtful: named(true),
  }
  const shared: Formula[] = []
  for (const formula of formulas) {
    const [name, other] = columnsOf(formula)
    if (other !== undefined) shared.push(formula)
    else if (name !== undefined) applyToColumn(formula, columns.get(name)!, solution, problem.today)
  }
  const isPlain = ({ kind }: Formula): boolean => kind === 'opaque' || kind === 'compare'
  const finite = (formula: Formula): boolean =>
    columnsOf(formula).every((name) => ['enum', 'boolean'].includes(columns.get(name)!.type.kind))
  const direct = shared.filter((it) => isPlain(it) && !finite(it))
  for (const atom of direct) accept([atom as Atom], solution, problem.today)
  for (const group of connected(shared.filter((it) => !direct.includes(it)))) {
    solveGroup({ kind: 'all', rules: group }, solution, problem)
  }
  return solution
}

function applyToColumn(formula: Formula, column: Column, solution: Solution, today: number): void {
  const nullable = column.nullable && reduced(formula, new Map([[column.name, null]])) !== false
  const type = narrow(column.type, formula, today)
  if (!type && nullable) solution.empty.add(column.name)
  solution.columns.set(column.name, { ...column, nullable, type: type ?? column.type })
}

function connected(formulas: Formula[]): Formula[][] {
  let groups: Formula[][] = []
  for (const formula of formulas) {
    const names = columnsOf(formula)
    const touches = (group: Formula[]): boolean =>
      group.some((other) => columnsOf(other).some((name) => names.includes(name)))
    groups = [...groups.filter((it) => !touches(it)), [...groups.filter(touches).flat(), formula]]
  }
  return groups
}

function solveGroup(formula: Formula, solution: Solution, problem: Problem): void {
  const atoms = atomsOf(formula)
  const choices = new Map<string, Choice[]>()
  const fixed: Known = new Map()
  for (const name of columnsOf(formula)) {
    const own = atoms.filter((atom) => columnsOf(atom).includes(name))
    const options: Choice[] = solution.empty.has(name)
      ? [[null, 1]]
      : choicesFor(solution.columns.get(name)!, own, problem)
    if (options.length === 1 && (options[0][0] === SET || options[0][0] === null))
      fixed.set(name, options[0][0])
    else choices.set(name, options)
  }
  const all = casesOf(formula, choices, fixed)
  const sure = all.filter((it) => it.atoms.every(({ kind }) => kind !== 'opaque'))
  const cases = (sure.length > 0 ? sure : all).filter((it) =>
    accept(it.atoms, solution, problem.today),
  )
  const combinations = [...choices.values()].reduce((product, { length }) => product * length, 1)
  if (cases.length > 0 && cases.length < combinations) solution.groups.push(cases)
}

function choicesFor(column: Column, atoms: Atom[], { entity, startEmpty }: Problem): Choice[] {
  const { type } = column
  const compared = atoms.filter(({ kind }) => ['compare', 'in', 'matches'].includes(kind))
  const constants = compared.flatMap((atom) => {
    if (atom.kind === 'in') return atom.values
    return atom.kind === 'compare' && 'value' in atom.right ? [atom.right.value] : []
  })
  const words =
    constants.some((it) => it && typeof it === 'string') && kindWords(column, { entity })
  let choices: Choice[] = [[SET, 1]]
  if (compared.length > 0 && type.kind === 'boolean') {
    choices = [
      [true, trueChance(column)],
      [false, 1 - trueChance(column)],
    ]
  } else if (compared.length > 0 && (type.kind === 'enum' || words)) {
    const texts = constants.filter((it) => it && typeof it === 'string')
    const members =
      type.kind === 'enum' ? type.members : [...new Set([...texts, ...(words as string[])])]
    const weights = weightsOf(members, usualOf(column))
    const total = weights.reduce((sum, weight) => sum + weight)
    choices = members.map((member, i) => [member, weights[i] / total])
  }
  if (!column.nullable) return choices
  // Where a column's own value counts, a null from elsewhere would upset the case.
  const counts =
    choices[0][0] !== SET || atoms.some(({ kind }) => kind === 'null' || kind === 'filled')
  if (!counts) return choices
  const chance = startEmpty.includes(column.name) ? 0.6 : Math.min(0.8, gapChance(column) || 0.05)
  return [
    ...choices.map(([value, weight]): Choice => [value, weight * (1 - chance)]),
    [null, chance],
  ]
}

/** Makes the atoms hold of every row. If one cannot, it changes nothing and says so. */
function accept(atoms: Atom[], { columns, comparisons }: Solution, today: number): boolean {
  const types = new Map<string, Type>()
  const found: Comparison[] = []
  for (const atom of atoms) {
    const [name, other] = columnsOf(atom)
    if (name !== undefined && other === undefined) {
      const type = narrow(types.get(name) ?? columns.get(name)!.type, atom, today)
      if (!type) return false
      types.set(name, type)
    } else if (atom.kind === 'compare' && other !== undefined) {
      const flipped = atom.operator[0] === '>'
      const operator = (flipped ? atom.operator.replace('>', '<') : atom.operator) as Operator
      const [left, right] = flipped ? [other, name] : [name, other]
      const same = (it: Comparison): boolean => it.left === left && it.right === right
      const reverse = (it: Comparison): boolean => it.left === right && it.right === left
      const clashes = (it: Comparison): boolean =>
        (it.operator === '=') !== (operator === '=')
          ? same(it) || reverse(it)
          : reverse(it) && ![it.operator, operator].some((sign) => sign === '<>' || sign === '=')
      if (comparisons.some(clashes)) return false
      const plain = [atom.left, atom.right].every((term) => !('through' in term && term.through))
      if (plain && !comparisons.some((it) => same(it) && it.operator === operator))
        found.push({ left, operator, right })
    }
  }
  for (const [name, type] of types) columns.set(name, { ...columns.get(name)!, type })
  comparisons.push(...found)
  return true
}
