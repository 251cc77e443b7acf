import { compileRef, ownRef } from '../compile/ref'
import type { Ref, Site, Span } from '../compile/types'
import { rankOf } from '../data/order'
import { show } from '../errors/show'
import type { Range } from './range-types'

/** An end of `int` or `float`: a number that `check` takes, or a path. */
export function parseEnd(
  value: unknown,
  name: string,
  site: Site,
  check: (value: unknown, name: string) => number,
): number | Ref {
  const isPath = typeof value === 'string' && Number.isNaN(Number(value))
  return isPath ? ownRef(value, name, site) : check(value, name)
}

/** The bounds of `int` or `float`, if an end is a path. `toSpan` gives the steps between two numbers. */
export function numberBounds(
  ends: (number | Ref)[],
  toSpan: (min: number, max: number) => Span,
): Range['bounds'] {
  const [above, below] = ends.map((end) => (typeof end === 'number' ? [] : [end]))
  if (above.length + below.length === 0) return undefined
  return {
    above,
    below,
    strict: false,
    compile(run, node, span) {
      const [min, max] = ends.map((end, i) => {
        if (typeof end === 'number') return () => end
        const read = compileRef(end, run, node)
        return (): number => {
          const value = read()
          const rank = rankOf(value)
          if (Number.isFinite(rank)) return rank as number
          const path = end.path.join('.')
          const cure = value == null ? `Add when: { "${path}": { not: null } }.` : 'Name a number.'
          return run.fail(
            'INVALID_SCHEMA',
            node,
            `its ${i ? 'max' : 'min'}, ${path}, is ${show(value)}. ${cure}`,
          )
        }
      })
      const label = (i: number, value: number): string =>
        typeof ends[i] === 'number' ? `${value}` : `${(ends[i] as Ref).path.join('.')} (${value})`
      return () => {
        const [least, most] = [min(), max()]
        Object.assign(span, toSpan(least, most))
        if (span.low <= span.high) return
        run.fail(
          'NOT_ENOUGH_VALUES',
          node,
          `has no value from ${label(0, least)} to ${label(1, most)}. Widen the range.`,
        )
      }
    },
  }
}
