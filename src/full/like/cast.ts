import type { Environment, Ref } from '../../core/compile/types'
import type { Path } from '../../core/data/path'
import type { Kind } from './kind'
import { localeOf, type Locale } from './locale/locale'
import type { Request } from './request'

/** The field whose `unique` or `pool` decides which subject the others describe. */
export interface Leader {
  at: Path
  request: Request
  /** It gives way to a later field with a `pool`, or a unique trait. */
  yields: boolean
}

/** The fields of a schema that describe one subject. */
export interface Cast {
  /** Names the subject's random numbers. */
  id: string
  kind: Kind
  locale: Locale
  /** Those that stand outside arrays, where a row can be given their values. */
  members: { at: Path; name: string; reads: Ref[] }[]
  /** Those whose `maxLength` some subjects may not fit. */
  limits: Request[]
  leader?: Leader
}

/** The id of a subject of the row, or of the items of the array with that id. */
export function castId({ subject }: Request, array: string | undefined): string {
  return `${array ?? ''}\0like\0${subject}`
}

export function newCast(id: string, kind: Kind, generators: Environment['generators']): Cast {
  return { id, kind, locale: localeOf(generators), members: [], limits: [] }
}

/** Each schema is parsed in an environment of its own. */
const casts = new WeakMap<Environment, Map<string, Cast>>()

export function castOf(env: Environment, id: string, kind: Kind): Cast {
  const own = casts.get(env) ?? new Map<string, Cast>()
  if (!own.has(id)) casts.set(env, own.set(id, newCast(id, kind, env.generators)))
  return own.get(id)!
}
