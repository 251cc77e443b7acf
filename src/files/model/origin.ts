import type { Model } from '../../core/types/builder'
import type { CountOverride } from './counts'
import type { ModelFile } from './model-file'

/** What a caller may set over a model's own settings. */
export interface Overrides {
  /** Replaces the model's seed. */
  seed?: number | string
  /**
   * Replaces counts: one number for all entities, or one for each by name, with `'*'` for the rest.
   * Entities counted by `per`, `uniqueField` or `rows` alone change only when named.
   */
  count?: CountOverride
  /** Refuses unknown options beside any generator. Default: true. */
  strict?: boolean
}

/** What a builder that was read from files knows besides its schemas. */
export interface ModelOrigin extends Pick<ModelFile, 'keyOf' | 'unshardable'> {
  hidden: readonly string[]
  /** Every file that was read, inputs included. */
  files: readonly string[]
  /** The arguments that load the same model again, in another thread. */
  request?: { paths: string[]; options: Overrides & { locale?: string; cwd?: string } }
  /** The generators that such a thread would have. */
  generators?: Model['generators']
  place(error: unknown): unknown
}

export function originOf(model: Model): ModelOrigin | undefined {
  return (model as { origin?: ModelOrigin }).origin
}

/** The tables to write when none are asked for by name; nothing when that is all of them. */
export function tablesToWrite(model: Model): string[] | undefined {
  const hidden = originOf(model)?.hidden
  if (!hidden?.length) return undefined
  const names = new Set([...Object.keys(model.DB), ...model.schemas.map(({ name }) => name)])
  return [...names].filter((name) => !hidden.includes(name))
}

/** An error of the engine, with the file and line that it arose from where those are known. */
export function placeError(model: Model, error: unknown): unknown {
  return originOf(model)?.place(error) ?? error
}

/** Tells whoever hears the model's warnings. */
export function warnAbout(model: Model, message: string): void {
  const { onWarning = (text) => console.warn(`mockweave: ${text}`) } = model.options
  onWarning(message)
}
