import type { Operator, Rule, Term } from '../description'

export type Atom = Exclude<Rule, { kind: 'all' | 'any' | 'not' }> & { negated?: boolean }

/** A rule with every `not` moved onto its atoms, and columns on the left of comparisons. */
export type Formula = Atom | { kind: 'all'; rules: Formula[] } | { kind: 'any'; rules: Formula[] }

/** Stands for a value that is not null, and of which no more is known. */
export const SET = Symbol('set')

/** What is known of a row: for some of its columns null, `SET` or the value. */
export type Known = Map<string, unknown>

const OPPOSITE = { '=': '<>', '<>': '=', '<': '>=', '<=': '>', '>': '<=', '>=': '<' } as const
const MIRROR = { '=': '=', '<>': '<>', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const

export function formulaOf(rule: Rule, negated = false): Formula {
  switch (rule.kind) {
    case 'not':
      return formulaOf(rule.rule, !negated)
    case 'all':
    case 'any': {
      const kind = (rule.kind === 'all') === negated ? 'any' : 'all'
      return { kind, rules: rule.rules.map((inner) => formulaOf(inner, negated)) }
    }
    case 'compare': {
      const operator = negated ? OPPOSITE[rule.operator] : rule.operator
      if ('column' in rule.left) return { ...rule, operator }
      return { kind: 'compare', left: rule.right, operator: MIRROR[operator], right: rule.left }
    }
    default:
      return { ...rule, negated }
  }
}

export function conjunctsOf(formula: Formula): Formula[] {
  const only = formula.kind === 'any' && formula.rules.length === 1
  return formula.kind === 'all' || only ? formula.rules.flatMap(conjunctsOf) : [formula]
}

export function atomsOf(formula: Formula): Atom[] {
  return 'rules' in formula ? formula.rules.flatMap(atomsOf) : [formula]
}

export function columnsOf(formula: Formula): string[] {
  const names = atomsOf(formula).flatMap((atom) => {
    if ('columns' in atom) return atom.columns
    const terms = 'left' in atom ? [atom.left, atom.right] : ['term' in atom ? atom.term : atom]
    return terms.flatMap((term) => ('column' in term ? term.column : []))
  })
  return [...new Set(names)]
}

/** What is left of a formula once these things are known. */
export function reduced(formula: Formula, known: Known): Formula | boolean {
  if (!('rules' in formula)) return verdictOn(formula, known) ?? formula
  const decisive = formula.kind === 'any'
  const parts = formula.rules.map((rule) => reduced(rule, known))
  if (parts.includes(decisive)) return decisive
  const rules = parts.filter((part) => typeof part !== 'boolean')
  return rules.length > 0 ? { kind: formula.kind, rules } : !decisive
}

function verdictOn(atom: Atom, known: Known): boolean | undefined {
  const says = (fact: boolean): boolean => fact !== !!atom.negated
  if (atom.kind === 'opaque') return undefined
  if (atom.kind === 'null') {
    return known.has(atom.column) ? says(known.get(atom.column) === null) : undefined
  }
  if (atom.kind === 'filled') {
    const least = atom.columns.filter((name) => known.has(name) && known.get(name) !== null).length
    const most = atom.columns.filter((name) => known.get(name) !== null).length
    if (least > atom.max || most < atom.min) return says(false)
    return least >= atom.min && most <= atom.max ? says(true) : undefined
  }
  const terms = atom.kind === 'compare' ? [atom.left, atom.right] : [atom.term]
  const [left, right] = terms.map((term) => valueOf(term, known))
  // A comparison with null is not false, which is all that a CHECK asks.
  if (left === null || right === null) return true
  if (left === SET || right === SET) return undefined
  if (atom.kind === 'compare') return compares(left, atom.operator, right)
  if (atom.kind === 'in') return says(atom.values.some((value) => compares(left, '=', value)))
  try {
    return says(new RegExp(atom.pattern, atom.ignoreCase ? 'i' : '').test(`${left}`))
  } catch {
    return undefined
  }
}

function valueOf(term: Term, known: Known): unknown {
  if ('value' in term) return term.value
  if ('now' in term || !known.has(term.column)) return SET
  const value = known.get(term.column)
  if (!term.through || value === null || value === SET) return value
  const text = `${value}`
  const forms = { length: text.length, lower: text.toLowerCase(), upper: text.toUpperCase() }
  return { ...forms, trim: text.trim(), jsonType: SET, year: SET }[term.through]
}

/** A database writes `true` as 1, and may quote a number. */
export function compares(left: unknown, operator: Operator, right: unknown): boolean {
  const texts = typeof left === 'string' && typeof right === 'string'
  const [a, b] = texts ? [left, right] : [Number(left), Number(right)]
  const order = a === b ? 0 : a < b ? -1 : 1
  return operator.includes('=<>'.at(order === 0 ? 0 : order < 0 ? 1 : 2)!)
}
