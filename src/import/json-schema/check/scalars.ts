import { getOwn } from '../../../core/data/plain'
import { show } from '../../../core/errors/show'
import { boundsOf, regexOf, sizeOf } from '../keywords'
import { fault, sized, type Family, type Test } from './test'

const DAY = '\\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\\d|3[01])'
const CLOCK = '\\d\\d:\\d\\d:\\d\\d(?:\\.\\d+)?(?:z|[+-]\\d\\d:?\\d\\d)'

/** The outward forms of the usual formats. Others are only annotations, as the standard allows. */
const FORMATS: Record<string, RegExp> = {
  date: new RegExp(`^${DAY}$`),
  time: new RegExp(`^${CLOCK}$`, 'i'),
  'date-time': new RegExp(`^${DAY}[t ]${CLOCK}$`, 'i'),
  email: /^[^\s@]+@[^\s@.]+(?:\.[^\s@.]+)+$/,
  uuid: /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i,
  uri: /^[a-z][a-z\d+.-]*:\S*$/i,
  ipv4: /^\d{1,3}(?:\.\d{1,3}){3}$/,
}

export const textTests: Family<string> = (schema) => {
  const { pattern, format } = schema
  const characters = (text: string): number =>
    /[\ud800-\udbff]/.test(text) ? [...text].length : text.length
  const tests = sized(sizeOf([schema], 'Length'), 'characters', characters)
  const matching = (regex: RegExp | undefined, message: string): void => {
    if (regex) tests.push((text) => (regex.test(text) ? undefined : fault(message)))
  }
  if (typeof pattern === 'string') matching(regexOf(pattern), `must match ${show(pattern)}`)
  matching(getOwn(FORMATS, format), `must have the format ${format}`)
  return tests
}

export const numberTests: Family<number> = (schema) => {
  const { min, max, above, below } = boundsOf([schema])
  const step = schema.multipleOf
  const test: Test<number> = (value) => {
    if (value < min) return fault(`must be at least ${min}`)
    if (value > max) return fault(`must be at most ${max}`)
    if (value <= above) return fault(`must be more than ${above}`)
    if (value >= below) return fault(`must be less than ${below}`)
    if (step > 0 && !isMultiple(Number(value), step)) return fault(`must be a multiple of ${step}`)
  }
  return [test]
}

/** As in decimals, where 0.07 is a multiple of 0.01. */
function isMultiple(value: number, step: number): boolean {
  const times = value / step
  return Math.abs(times - Math.round(times)) <= Math.abs(times) * Number.EPSILON * 2
}
