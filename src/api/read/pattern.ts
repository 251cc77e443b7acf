// JavaScript's regular expressions backtrack, and cannot be stopped once they have started. So a
// pattern is only run on a text if its worst case there is short.
import { reasonOf, show } from '../../core/errors/show'
import { refuse } from '../refusal'

const MAX_LENGTH = 1000
/** For one text. V8 takes a few tenths of a second for this many. */
const MAX_STEPS = 2e8
/** For all the patterns of a request. */
const MAX_MILLISECONDS = 1000

const TOKEN =
  /\\[^]|\[(?:\\[^]|[^\]\\])*\]|\((?:\?(?:<[=!]|<[^>]*>|[^]))?|(?:[*+?]|\{\d+,?\d*\})\??|[^]/g

/** What bounds the ways in which a pattern can match. */
interface Shape {
  /** Repeats with no fixed count. They share the text's length among them. */
  repeats: number
  /** The product of its alternatives and optional parts. */
  choices: number
  /** The steps of one way, beside those of its repeats. */
  width: number
}

/** Makes the case-insensitive tests of one request, which share a limit on time. */
export function patternMaker(): (source: string) => (text: string) => boolean {
  const deadline = performance.now() + MAX_MILLISECONDS
  let unclocked = 0
  return (written) => {
    const tooSlow = (why: string): never =>
      refuse(400, `The pattern ${show(written)} could take too long: ${why}.`)
    if (written.length > MAX_LENGTH) tooSlow(`it has over ${MAX_LENGTH} characters`)
    compile(written)
    // At either end, .* changes no answer.
    const source = written.replace(/^\.\*(?![?*+{])/, '').replace(/(?<!\\)\.\*$/, '')
    const pattern = compile(source)
    const shape = shapeOf(source, tooSlow)
    return (text) => {
      const steps = stepsOf(shape, text.length)
      if (steps > MAX_STEPS)
        tooSlow(`it has too many repeats for a text of ${text.length} characters`)
      if ((unclocked += steps) > 1e6) {
        unclocked = 0
        if (performance.now() > deadline) tooSlow('it has run for a second. Simplify it')
      }
      return pattern.test(text)
    }
  }
}

function compile(source: string): RegExp {
  try {
    return new RegExp(source, 'i')
  } catch (error) {
    return refuse(400, `_like takes a regular expression. ${reasonOf(error)}.`)
  }
}

function shapeOf(source: string, tooSlow: (why: string) => never): Shape {
  const shape = { repeats: 0, choices: 1, width: 1 }
  const open = [{ alternatives: 1, varies: false, from: 0 }]
  let last = { varies: false, width: 1 }
  for (const [token] of source.matchAll(TOKEN)) {
    const group = open.at(-1)!
    const [, least, range] = /^(?:[*+]|\{(\d+)(,\d*)?\})\??$/.exec(token) ?? [undefined]
    if (/^(?:\\[1-9k]|\(\?<[=!])/.test(token)) tooSlow('it looks back')
    if (/^(?:[*+]|\{\d)/.test(token)) {
      if (last.varies) tooSlow('it repeats a group that has repeats or alternatives of its own')
      if (least === undefined || range) shape.repeats++
      shape.width += Number(least ?? 0) * last.width
      group.varies = true
    } else if (token[0] === '?') {
      shape.choices *= 2
      group.varies = true
    } else if (token === '|') {
      group.alternatives++
      group.varies = true
    } else if (token[0] === '(') {
      open.push({ alternatives: 1, varies: false, from: shape.width })
    } else if (token === ')') {
      open.pop()
      shape.choices *= group.alternatives
      open.at(-1)!.varies ||= group.varies
      last = { varies: group.varies, width: shape.width - group.from + 1 }
    } else {
      shape.width++
      last = { varies: false, width: 1 }
    }
  }
  return shape
}

/** A match's start and the end of each repeat are places in the text, in rising order. */
function stepsOf({ repeats, choices, width }: Shape, length: number): number {
  let steps = choices * width
  for (let i = 1; i <= repeats + 1 && steps <= MAX_STEPS; i++) steps *= (length + i) / i
  return steps
}
