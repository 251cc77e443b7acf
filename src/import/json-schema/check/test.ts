import type { JsonSchema, Keywords } from '../document'

/** What is wrong with a value, and where in it. */
export interface Issue {
  path: string[]
  message: string
}

/** The keys or indexes that some keyword has judged, which `unevaluated…` then leaves alone. */
export type Seen = Set<string | number>

/** Gives a value's first fault, if it has one. */
export type Test<Value = unknown> = (value: Value, seen?: Seen) => Issue | undefined

/** The tests of one family of keywords. */
export type Family<Value> = (
  schema: Keywords,
  compile: (inner: JsonSchema) => Test,
) => Test<Value>[]

export function fault(message: string): Issue {
  return { path: [], message }
}

/** An issue of a part, as one of the whole. */
export function under(key: string | number, issue: Issue): Issue {
  issue.path.unshift(`${key}`)
  return issue
}

export function every<Value>(tests: Test<Value>[]): Test<Value> {
  if (tests.length === 1) return tests[0]
  return (value, seen) => {
    for (const test of tests) {
      const issue = test(value, seen)
      if (issue) return issue
    }
  }
}

/** A test of a count against a least and a most; none when neither is set. */
export function sized<Value>(
  { min, max }: { min: number; max: number },
  things: string,
  count: (value: Value) => number,
): Test<Value>[] {
  if (min === 0 && max === Infinity) return []
  return [
    (value) => {
      const size = count(value)
      if (size < min) return fault(`must have at least ${min} ${things}`)
      if (size > max) return fault(`must have at most ${max} ${things}`)
    },
  ]
}

/** Equal JSON values give equal text, whatever the order of their keys. */
export function canonical(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(canonical)}]`
  if (typeof value === 'bigint') return `${value}n`
  if (typeof value !== 'object' || value === null || value instanceof Date)
    return JSON.stringify(value)
  const entries = Object.entries(value).map(
    ([key, inner]) => JSON.stringify(key) + canonical(inner),
  )
  return `{${entries.sort()}}`
}
