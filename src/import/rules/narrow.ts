import { toTime } from '../../core/data/time'
import type { NumberType, Operator, Term, TextType, TimeType, Type } from '../description'
import { allowedBy } from '../values/fit-text'
import { DAY } from '../values/value'
import { columnsOf, reduced, type Atom, type Formula } from './formula'

type Bounds = { min?: number; max?: number }

/**
 * The type of the values that meet a formula on one column, null aside; nothing when none do. What is
 * not understood leaves the type as it is.
 */
export function narrow(type: Type, formula: Formula, today: number): Type | undefined {
  if (type.kind === 'enum' || type.kind === 'boolean') {
    const all = type.kind === 'enum' ? type.members : [true, false]
    const [name] = columnsOf(formula)
    const members = all.filter((it) => reduced(formula, new Map([[name, it]])) !== false)
    if (members.length === all.length) return type
    return members.length > 0 ? { kind: 'enum', members } : undefined
  }
  if (formula.kind === 'all') {
    return formula.rules.reduce<Type | undefined>((it, rule) => it && narrow(it, rule, today), type)
  }
  if (formula.kind === 'any') {
    const understood = formula.rules.filter(({ kind }) => kind !== 'opaque')
    const options = understood.flatMap((rule) => narrow(type, rule, today) ?? [])
    return widest(options, today) ?? (understood.length < formula.rules.length ? type : undefined)
  }
  if (formula.kind === 'null') return formula.negated ? type : undefined
  return byAtom(type, formula, today)
}

function byAtom(type: Type, atom: Atom, today: number): Type | undefined {
  if (atom.kind === 'matches') {
    const { pattern, negated, term } = atom
    const folds = 'column' in term && /lower|upper/.test(`${term.through}`)
    return tested(type, { pattern, negated, ignoreCase: atom.ignoreCase || folds })
  }
  if (atom.kind === 'in') {
    const { term: left, values, negated } = atom
    const is = (operator: Operator) => (value: unknown) =>
      ({ kind: 'compare', left, operator, right: { value } }) as const
    const rules = values.filter((value) => value !== null).map(is(negated ? '<>' : '='))
    return narrow(type, { kind: negated ? 'all' : 'any', rules }, today)
  }
  if (atom.kind !== 'compare' || !('column' in atom.left)) return type
  const { left, operator, right } = atom
  if ('column' in right) {
    const through = left.through ?? right.through
    const other = { lower: '[A-Z]', upper: '[a-z]' }[through as string]
    return other && operator === '=' ? tested(type, { pattern: other, negated: true }) : type
  }
  if (type.kind === 'time') return timeWithin(type, operator, right, left.through === 'year', today)
  if (!('value' in right) || right.value === null) return type
  const { value } = right
  if (left.through === 'length') return sized(type, operator, Number(value))
  if (left.through === 'jsonType') {
    const shape = `${value}`.toLowerCase()
    const known = operator === '=' && (shape === 'object' || shape === 'array')
    return known ? { kind: 'json', shape, text: type.kind !== 'json' || type.text } : type
  }
  if (type.kind === 'number') return numberWithin(type, operator, Number(value))
  if (type.kind === 'list' && operator === '<>') return sized(type, '>', 0)
  if (type.kind !== 'text') return type
  const text = `${value}`
  if (operator === '=') return allowedBy(type)(text) ? { kind: 'enum', members: [text] } : undefined
  if (text === '' || operator !== '<>') return type
  return tested(type, { pattern: `^${text.replace(/\W/g, '\\$&')}$`, negated: true })
}

function tested(type: Type, test: NonNullable<TextType['tests']>[0]): Type {
  return type.kind === 'text' ? { ...type, tests: [...(type.tests ?? []), test] } : type
}

/** Bounds, ends included, that also meet a comparison; nothing when no value is left. */
function bounded(old: Bounds, operator: Operator, value: number, step: number): Bounds | undefined {
  let { min, max } = old
  if (Number.isNaN(value) || operator === '<>') return { min, max }
  const gap = operator.includes('=') ? 0 : step
  if (operator[0] !== '<') min = Math.max(min ?? -Infinity, value + gap)
  if (operator[0] !== '>') max = Math.min(max ?? Infinity, value - gap)
  return (min ?? -Infinity) > (max ?? Infinity) ? undefined : { min, max }
}

function numberWithin(type: NumberType, operator: Operator, value: number): Type | undefined {
  if (operator === '<>') return { ...type, except: [...(type.except ?? []), value] }
  const step = 10 ** -Math.min(type.places ?? 4, 6)
  const bounds = bounded(type, operator, value, Number.isInteger(value) ? step : step / 10)
  if (!bounds || Number.isNaN(value)) return bounds && type
  if (operator !== '=') return { ...type, ...bounds }
  return type.except?.includes(value) ? undefined : { kind: 'enum', members: [value] }
}

function sized(type: Type, given: Operator, size: number): Type | undefined {
  const operator = given === '<>' && size === 0 ? '>' : given
  if (type.kind === 'list') {
    const bounds = bounded(type, operator, size, 1)
    return bounds && { ...type, ...bounds }
  }
  if (type.kind !== 'text' && type.kind !== 'bytes') return type
  const old = { min: type.kind === 'text' ? type.minLength : undefined, max: type.length }
  const bounds = bounded(old, operator, size, 1)
  if (!bounds) return undefined
  if (type.kind === 'text') return { ...type, minLength: bounds.min, length: bounds.max }
  return bounds.min ? { ...type, length: bounds.min, fixed: true } : { ...type, length: bounds.max }
}

function timeWithin(
  type: TimeType,
  operator: Operator,
  term: Term,
  isYear: boolean,
  today: number,
): Type | undefined {
  let time = NaN
  // The rows are written at some time in the day that starts at `today`.
  if ('now' in term) time = today + term.now + (operator[0] === '>' ? 2 * DAY : 0)
  else if ('value' in term && isYear) {
    time = Date.UTC(Number(term.value) + Number(['>', '<='].includes(operator)), 0)
    operator = operator === '<=' ? '<' : operator
  } else if ('value' in term) {
    const { value } = term
    const text = `${type.unit === 'clock' ? '1970-01-01 ' : ''}${value}`
    time = toTime(typeof value === 'string' ? text.replace(/(:\d\d[+-]\d\d)$/, '$1:00') : value)
  }
  // A bound with no offset is in the server's zone, which may be up to a day from UTC.
  const margin = type.unit === 'clock' ? 1000 : DAY
  const bounds = bounded(type, operator, time, margin)
  return bounds && { ...type, ...bounds }
}

/** Of the types that each meet one alternative, the one that leaves most choice. Neighbours are joined. */
function widest(options: Type[], today: number): Type | undefined {
  const lists = options.flatMap((it) => (it.kind === 'enum' ? [it.members] : []))
  if (lists.length === options.length) {
    return lists.length > 0 ? { kind: 'enum', members: [...new Set(lists.flat())] } : undefined
  }
  const ranges = options.filter((it) => it.kind === 'number' || it.kind === 'time')
  if (ranges.length === 0) return options.find(({ kind }) => kind !== 'enum')
  const [low, high] = [(it: Bounds) => it.min ?? -Infinity, (it: Bounds) => it.max ?? Infinity]
  const joined: (NumberType | TimeType)[] = []
  for (const range of ranges.toSorted((a, b) => low(a) - low(b) || 0)) {
    const last = joined.at(-1)
    const step =
      range.kind === 'time' ? (range.unit === 'clock' ? 1000 : DAY) : 10 ** -(range.places ?? 4)
    if (!last || low(range) > high(last) + step * 1.001) joined.push({ ...range })
    else if (high(range) > high(last)) last.max = range.max
  }
  // Times are best in the recent past, and numbers positive.
  const likely = (it: NumberType | TimeType): boolean =>
    it.kind === 'time' ? low(it) < today : high(it) > 0
  return joined.findLast(likely) ?? joined[0]
}
