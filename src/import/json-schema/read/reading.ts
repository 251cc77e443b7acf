import { MockerError } from '../../../core/errors/mocker-error'
import type { Column, Type } from '../../description'
import type { Document, JsonSchema } from '../document'
import type { Part } from './ways'

/** Where a value stands. */
export interface Spot {
  /** The name of its key, which says what values suit it. */
  name: string
  /** The name of the object that has that key. */
  entity: string
  depth: number
}

/** What the readers of each type share. */
export interface Reading {
  document: Document
  meets(schema: JsonSchema, value: unknown): boolean
  /** The column of a value that meets all of the parts; nothing when no value does. */
  column(parts: Part[], spot: Spot): Column | undefined
  /** True where the value should hold no more than it must, so that a large schema stays in bounds. */
  lean(spot: Spot): boolean
}

/** A type whose values the reader itself describes. */
export function given(spec: unknown): Type {
  return { kind: 'given', spec: spec as Extract<Type, { kind: 'given' }>['spec'] }
}

/** The most values in a row, and the most characters in a text. */
const MAX_SIZE = 50_000

export function checkSize(size: number, things: string): void {
  if (size <= MAX_SIZE) return
  throw new MockerError('LIMIT', `The JSON Schema needs more than ${MAX_SIZE} ${things}.`)
}
