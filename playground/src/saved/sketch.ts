import { isPlain } from '../../../src/core/data/plain'
import { MockerError } from '../../../src/core/errors/mocker-error'

export type Language = 'js' | 'yaml'

/** All that decides the data on screen. Links and drafts store exactly this. */
export interface Sketch {
  language: Language
  text: string
  /** Empty leaves the seed to the model. */
  seed: string
  /** A faker locale. Empty leaves it to the model. */
  locale: string
}

/**
 * The version of links and drafts. People keep both, so a change of shape needs a new number, and
 * every earlier number must still be read.
 */
export const FORMAT_VERSION = 1

type Carrier = 'link' | 'draft'

export function checkVersion(version: unknown, carrier: Carrier): void {
  if (version === FORMAT_VERSION) return
  if (!Number.isInteger(version) || (version as number) < FORMAT_VERSION) throw damaged(carrier)
  throw new MockerError(
    'INVALID_FILE',
    `This ${carrier} comes from a newer playground (format ${version}). Update mockweave to open it.`,
  )
}

/** Checks stored data. Keys that it does not know are ignored. */
export function toSketch(data: unknown, carrier: Carrier): Sketch {
  if (!isPlain(data)) throw damaged(carrier)
  const { language, text, seed = '', locale = '' } = data
  if (language !== 'js' && language !== 'yaml') throw damaged(carrier)
  if (typeof text !== 'string' || typeof seed !== 'string' || typeof locale !== 'string') {
    throw damaged(carrier)
  }
  return { language, text, seed, locale }
}

export function damaged(carrier: Carrier, cause?: unknown): MockerError {
  const message =
    carrier === 'link'
      ? 'This link is damaged or was cut short. Copy the whole link and try again.'
      : 'This draft is damaged and cannot be opened.'
  return new MockerError('INVALID_FILE', message, { cause })
}
