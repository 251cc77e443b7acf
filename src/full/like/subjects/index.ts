import type { Kind } from '../kind'
import { address } from './address'
import { company } from './company'
import { person } from './person'
import { product } from './product'
import { text } from './text'

/** Every kind of subject, by the first word of its paths. */
export const kinds: Record<string, Kind> = { person, address, company, product, text }

export const PATHS = Object.entries(kinds).flatMap(([name, { paths }]) =>
  Object.keys(paths).map((path) => `${name}.${path}`),
)
