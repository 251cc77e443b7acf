import { LIST_SIZE, listOf, withOptions } from '../../values/choices'
import type { Type } from '../../description'
import type { Spec } from '../../values/value'
import { itemsOf, sizeOf } from '../keywords'
import { checkSize, given, type Reading, type Spot } from './reading'
import { itemSpot, specOf } from './specs'
import { keywordsOf, partsFor, type Part, type Way } from './ways'

/** More items than this are not described one by one. */
const MAX_PLACED = 100

export function arrayType(way: Way, spot: Spot, reading: Reading): Type | undefined {
  const schemas = keywordsOf(way)
  const size = sizeOf(schemas, 'Items')
  checkSize(size.min, 'items in a list')
  const distinct = schemas.some((one) => one.uniqueItems === true)
  const inner = itemSpot(spot)
  const prefix = Math.max(0, ...schemas.map((one) => itemsOf(one).first.length))
  const partsAt = (index: number, contained: Part[] = []): Part[] => [
    ...contained,
    ...partsFor(
      way,
      (one) => {
        const { first, rest } = itemsOf(one)
        const isContained = contained.some(({ from }) => from?.schema === one)
        return [first[index] ?? rest ?? (isContained ? true : [])].flat()
      },
      'unevaluatedItems',
    ),
  ]

  // Items that `contains` asks for take the first places that can hold them.
  const wanted = way.parts.flatMap((from): Part[] => {
    const { contains, minContains = 1 } = from.schema
    const times = contains === undefined ? 0 : Math.min(minContains, MAX_PLACED)
    return Array.from({ length: times }, () => ({ schema: contains, from }))
  })
  const placed: Spec[] = []
  let { min, max } = size
  while (placed.length < max && (placed.length < prefix || wanted.length > 0)) {
    const containing =
      wanted.length > 0 && reading.column(partsAt(placed.length, [wanted[0]]), inner)
    if (!containing && placed.length >= prefix) return undefined
    const column = containing || reading.column(partsAt(placed.length), inner)
    if (!column) max = placed.length
    else placed.push(specOf(column, inner, distinct))
    if (containing) wanted.shift()
  }
  if (wanted.length > 0) return undefined

  min = Math.max(min, placed.length)
  const capped = schemas.some((one) => one.contains !== undefined && one.maxContains !== undefined)
  max = Math.min(max, capped || reading.lean(spot) ? min : Math.max(LIST_SIZE.max, min + 2))
  // A tuple that says nothing of further items gets none.
  const rest = partsAt(placed.length)
  if (placed.length > 0 && rest.length === 0) max = Math.min(max, min)
  const item = max > placed.length ? reading.column(rest, inner) : undefined
  if (!item) max = Math.min(max, placed.length)
  if (min > max) return undefined
  if (max === 0) return given({ static: [] })

  const length = { min, max }
  if (placed.length > 0) {
    const choices = item ? [...placed, specOf(item, inner, distinct)] : placed
    return given([{ oneOf: choices, byIndex: true, length }])
  }
  if (!distinct && !item!.nullable && item!.type.kind !== 'given') {
    return { kind: 'list', item: item!.type, ...length }
  }
  const spec = specOf(item!, inner, distinct)
  return given(listOf(distinct ? withOptions(spec, { unique: true }) : spec, length))
}
