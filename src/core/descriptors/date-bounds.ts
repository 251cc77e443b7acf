import { compileRef, ownRef } from '../compile/ref'
import type { Node, Ref, Run, Site } from '../compile/types'
import { isPlain, type Plain } from '../data/plain'
import { settings } from '../data/settings'
import { toDuration, toTime, YEAR } from '../data/time'
import { invalid, mustBe } from '../errors/invalid'
import type { Place } from '../errors/mocker-error'
import { show } from '../errors/show'
import type { Range } from './range-types'

interface Ends {
  from: number | undefined
  to: number | undefined
  step: number
}

/** The bounds of a date that has `after` or `before`. */
export function dateBounds(range: Plain, { from, to, step }: Ends, site: Site): Range['bounds'] {
  const { place, env } = site
  const [above, below] = ['after', 'before'].map((name) =>
    [range[name] ?? []].flat().map((path) => {
      if (!Number.isNaN(toTime(path)) || /^(?:now|[+-]\d.*)$/.test(`${path}`)) {
        invalid(
          place,
          `${name} takes a field's path. For a fixed date, write ${name === 'after' ? 'from' : 'to'}: ${show(path)}.`,
        )
      }
      return ownRef(path, name, site)
    }),
  )
  const within = parseWithin(range.within, place)
  if (above.length + below.length === 0) {
    return within && invalid(place, 'within is a distance from after or before. Add one of them.')
  }

  return {
    above,
    below,
    strict: true,
    within: within && { low: within.min, high: within.max },
    compile(run, node, span) {
      const [latest, earliest] = [extreme(above, 1, run, node), extreme(below, -1, run, node)]
      return () => {
        const [after, before] = [latest(), earliest()]
        let low = Math.max(Math.floor(after / step) + 1, Math.floor((from ?? -Infinity) / step))
        let high = Math.min(Math.ceil(before / step) - 1, Math.floor((to ?? Infinity) / step))
        if (within && after > -Infinity) {
          low = Math.max(low, Math.ceil((after + within.min) / step))
          high = Math.min(high, Math.floor((after + within.max) / step))
        } else if (within && before < Infinity) {
          low = Math.max(low, Math.ceil((before - within.max) / step))
          high = Math.min(high, Math.floor((before - within.min) / step))
        }
        // An end that nothing sets is as for `from` and `to`.
        const year = YEAR / step
        if (high === Infinity)
          high = low * step > env.refTime ? low + year : Math.floor(env.refTime / step)
        span.low = low === -Infinity ? high - year : low
        span.high = high
        if (span.low <= high) return
        const rules = [
          after > -Infinity && `after ${names(above)} (${show(new Date(after))})`,
          before < Infinity && `before ${names(below)} (${show(new Date(before))})`,
          within && `within ${show(range.within)}`,
          from !== undefined && `from ${show(new Date(from))}`,
          to !== undefined && `to ${show(new Date(to))}`,
        ]
        run.fail(
          'NOT_ENOUGH_VALUES',
          node,
          `no date is ${rules.filter(Boolean).join(' and ')}. Leave more room between them.`,
        )
      }
    },
  }
}

function names(refs: Ref[]): string {
  return refs.map(({ path }) => path.join('.')).join(', ')
}

/** A function that gives the latest of some paths' times or, with `sign` -1, the earliest. */
function extreme(refs: Ref[], sign: number, run: Run, node: Node): () => number {
  const readers = refs.map((ref) => compileRef(ref, run, node))
  return () => {
    let most = -Infinity
    for (let i = 0; i < readers.length; i++) {
      const value = readers[i]()
      if (value == null) continue
      const time = toTime(value)
      if (Number.isNaN(time)) {
        run.fail(
          'INVALID_SCHEMA',
          node,
          `${names([refs[i]])} is ${show(value)}, which is not a date. Name a field that holds one.`,
        )
      }
      most = Math.max(most, sign * time)
    }
    return sign * most
  }
}

function parseWithin(within: unknown, place: Place): { min: number; max: number } | undefined {
  if (within === undefined) return undefined
  const ends = isPlain(within) ? settings(within, 'within', ['min', 'max'], place) : { max: within }
  if (ends.max === undefined) invalid(place, 'within needs a max, such as "5d". Add one.')
  const [min, max] = [ends.min ?? '0s', ends.max].map((text) => {
    const duration = toDuration(text)
    return duration <= 1e5 * YEAR
      ? duration
      : mustBe(place, 'within', 'a duration such as "5d", in s, m, h, d, w or y', text)
  })
  if (min > max)
    invalid(place, `within has a min (${ends.min}) above its max (${ends.max}). Swap them.`)
  if (max === 0) invalid(place, 'within leaves no time. For the same date, use self.')
  return { min, max }
}
