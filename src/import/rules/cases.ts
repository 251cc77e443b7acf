import { atomsOf, reduced, type Atom, type Formula, type Known } from './formula'

/** One thing that a column may be, and how likely that is. */
export type Choice = [value: unknown, weight: number]

/** One way to meet some rules: which columns are null, and the values of those that have few. */
export interface Case {
  known: Known
  weight: number
  /** What the other values must then meet. */
  atoms: Atom[]
}

const MAX_CASES = 48
const MAX_STEPS = 20_000

/** The ways to meet a formula, the likeliest first. `fixed` is what holds of every row. */
export function casesOf(formula: Formula, choices: Map<string, Choice[]>, fixed: Known): Case[] {
  const columns = [...choices]
  const cases: Case[] = []
  let steps = 0
  const search = (left: Formula | boolean, known: Known, weight: number): void => {
    if (left === false || cases.length >= MAX_CASES || steps++ > MAX_STEPS) return
    if (known.size === columns.length) {
      return void cases.push({ known, weight, atoms: left === true ? [] : easiest(left) })
    }
    const [name, options] = columns[known.size]
    for (const [value, likelihood] of options.toSorted((a, b) => b[1] - a[1])) {
      const more = new Map(known).set(name, value)
      search(
        left === true || reduced(left, new Map([...fixed, ...more])),
        more,
        weight * likelihood,
      )
    }
  }
  search(reduced(formula, fixed), new Map(), 1)
  return cases.sort((a, b) => b.weight - a.weight)
}

/** Atoms that together meet a formula, and leave values as free as can be. */
function easiest(formula: Formula): Atom[] {
  if (formula.kind === 'all') return formula.rules.flatMap(easiest)
  if (formula.kind !== 'any') return atomsOf(formula)
  const costOf = (atoms: Atom[]): number => atoms.reduce((sum, atom) => sum + cost(atom), 0)
  return formula.rules.map(easiest).sort((a, b) => costOf(a) - costOf(b))[0] ?? []
}

function cost(atom: Atom): number {
  if (atom.kind === 'opaque') return 1000
  if (atom.kind !== 'compare') return atom.negated ? 1 : 5
  return atom.operator === '=' ? 10 : atom.operator === '<>' ? 1 : 2
}
