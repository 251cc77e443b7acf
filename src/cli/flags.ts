// Readers for the values of flags. Commander puts the flag and its value before their messages.
import { InvalidArgumentError } from 'commander'
import type { DialectName, FormatName } from '../files/formats/format'
import type { DateForm } from '../sql/dates'

export interface Flags {
  seed?: number | string
  count?: Record<string, number>
  only?: string[]
  locale?: string
  out?: string
  format?: FormatName
  dialect?: DialectName
  dates?: DateForm
  split?: string | true
  indent?: number
  escapeFormulas: boolean
  db?: string
  truncate?: boolean
  snakeCase?: boolean
  workers?: number
  shard?: { index: number; count: number }
  rate?: number
  forever?: boolean
  quiet?: boolean
}

function refuse(cure: string): never {
  throw new InvalidArgumentError(cure)
}

/** A number where the text is one, so that `--seed 42` is `mocker({ seed: 42 })`. */
export function seed(text: string): number | string {
  if (!text) refuse('Give a number or some text.')
  const number = Number(text)
  return Number.isFinite(number) && String(number) === text ? number : text
}

const toNumber = (text: string): number =>
  /^[\d.][\d._]*(e\d+)?$/i.test(text) ? Number(text.replaceAll('_', '')) : NaN

export function whole(text: string): number {
  const number = toNumber(text)
  return Number.isSafeInteger(number)
    ? number
    : refuse('Give a whole number, such as 4, 10_000 or 1e6.')
}

export function rate(text: string): number {
  return toNumber(text) || refuse('Give the rows in a second, such as 100 or 0.5.')
}

export function names(text: string, earlier: string[] = []): string[] {
  const list = text.split(',').map((name) => name.trim())
  return list.includes('') ? refuse('Give names, such as user,post.') : [...earlier, ...list]
}

/** `a=1,b=2` as entries. A value without a name is for all other entities, `*`. */
export function byEntity(text: string): [entity: string, value: string][] {
  return text.split(',').map((part) => {
    const at = part.lastIndexOf('=')
    return [at < 0 ? '*' : part.slice(0, at).trim(), part.slice(at + 1).trim()]
  })
}

export function count(text: string, earlier: Record<string, number> = {}): Record<string, number> {
  if (/\d,\s*\d+(,|$)/.test(text)) refuse('Write a number without commas, such as 10000 or 10_000.')
  const counts = byEntity(text).map(([entity, value]) => [entity, whole(value)])
  return { ...earlier, ...Object.fromEntries(counts) }
}

export function shard(text: string): Flags['shard'] {
  const [, k, n] = (/^(\d{1,9})\/(\d{1,9})$/.exec(text) ?? []).map(Number)
  if (!(k >= 1 && k <= n)) refuse('Give K/N with K from 1 to N, such as 1/4.')
  return { index: k - 1, count: n }
}
