import type { Plain } from '../../core/data/plain'
import type { Key } from '../../core/random/key'
import type { Random } from '../../core/random/random'
import type { Locale } from './locale/locale'

/** What a kind of subject may ask about the one being described. */
export interface Draw {
  readonly locale: Locale
  readonly refTime: number
  /** The values that the row was given for the subject's paths, if any. */
  readonly given: Plain | undefined
  /** Names its shuffles. */
  readonly key: Key
  /** Its turn among the table's subjects, from 0; -1 when it is drawn out of turn. */
  readonly turn: number
  /** Text that no other subject of the table has. It starts and ends with a digit. */
  readonly number: string
  /** True while its place in a shuffle is its alone, so that what comes from that needs no number. */
  readonly alone: boolean
  /** The random numbers of one of its traits. */
  numbers(trait: number): Random
  /** Its place in a shuffle of `size` things, which starts again once all have had a turn. */
  shuffled(size: number, turn?: number, salt?: number): number
}

/** One thing that can be said of a subject. `Core` is what was chosen for it. */
export type Path<Core> =
  /** It is not text. */
  | { is: 'value'; make(core: Core, draw: Draw): unknown }
  /** To fit a length, another subject is picked. When none fits, its `short` form is cut. */
  | { is: 'trait'; make(core: Core, draw: Draw): string; short?(core: Core, max: number): string }
  /** It is shortened to fit. A `handle` also never repeats. */
  | { is: 'detail' | 'handle'; make(core: Core, draw: Draw, max: number): string }
  /** It differs from field to field, and is made again to fit. */
  | { is: 'prose'; make(core: Core, random: Random): string }

export interface Kind<Core = unknown> {
  choose(draw: Draw): Core
  /** The paths whose given values replace what the shuffle chose. */
  naming: string[]
  paths: Record<string, Path<Core>>
}

/** The text that a row was given for a path. */
export function givenText({ given }: Draw, path: string): string | undefined {
  const value = given?.[path]
  return typeof value === 'string' && value.trim() ? value : undefined
}
