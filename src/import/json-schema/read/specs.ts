import type { Column } from '../../description'
import { withOptions } from '../../values/choices'
import type { Spec } from '../../values/value'
import { gapsOf, valueFor } from '../../values/value-for'
import { thingOf } from '../../values/words'
import type { Spot } from './reading'

/** The descriptor of a column that is part of another's value. */
export function specOf(column: Column, { entity }: Spot, distinct = false): Spec {
  return withOptions(valueFor(column, { entity, distinct }), gapsOf(column))
}

/** Where the items of a list stand: those of `tags` are each a `tag`. */
export function itemSpot({ name, entity, depth }: Spot): Spot {
  return { name: thingOf(name) || name, entity, depth: depth + 1 }
}
