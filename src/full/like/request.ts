import { getOwn, type Plain } from '../../core/data/plain'
import { wholeNumber } from '../../core/data/settings'
import { invalid, mustBe } from '../../core/errors/invalid'
import type { Place } from '../../core/errors/mocker-error'
import { show } from '../../core/errors/show'
import { suggest } from '../../core/errors/suggest'
import type { Kind, Path } from './kind'
import { kinds, PATHS } from './subjects'

/** What a field or a function asks for. */
export interface Request {
  /** As written, such as `person.email`. */
  input: string
  /** Tells its subject from the others of a row or an array item. */
  subject: string
  kind: Kind
  name: string
  path: Path<unknown>
  max: number
}

export const OPTIONS = ['of', 'maxLength']

export function parseRequest(input: unknown, { of, maxLength }: Plain, place: Place): Request {
  if (typeof input !== 'string') mustBe(place, 'like', 'a path such as "person.email"', input)
  const [, subject = '', name = ''] = /^(\w+)\.(\w+)(?:\(\))?$/.exec(input) ?? []
  const kind = getOwn(kinds, subject)
  const path = kind && getOwn(kind.paths, name)
  if (!path) invalid(place, `like has no ${show(input)}.${cure(input)}`)
  if (of !== undefined && (typeof of !== 'string' || !of)) {
    mustBe(place, 'of', 'a name for the subject, such as "billing"', of)
  }
  if (maxLength !== undefined && path.is === 'value') {
    invalid(place, `${input} is not text, so it takes no maxLength.`)
  }
  const max = maxLength === undefined ? Infinity : wholeNumber(maxLength, 'maxLength', place, 1)
  return { input, subject: `${subject}\0${of ?? ''}`, kind, name, path, max }
}

function cure(input: string): string {
  const [subject] = input.split('.')
  const last = input.slice(input.lastIndexOf('.') + 1)
  const elsewhere = PATHS.find((path) => path.endsWith(`.${last}`))
  const own = getOwn(kinds, subject)
  const near = suggest(input, PATHS) || (!own && elsewhere && ` Did you mean "${elsewhere}"?`)
  if (near) return near
  return own
    ? ` Its ${subject} has ${Object.keys(own.paths).join(', ')}.`
    : ` Its subjects are ${Object.keys(kinds).join(', ')}, as in "person.email".`
}
