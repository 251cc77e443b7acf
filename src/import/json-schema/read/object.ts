import type { Plain } from '../../../core/data/plain'
import type { Column, Type } from '../../description'
import { fieldName } from '../../values/field-names'
import { outlineOf } from '../../values/samples'
import { valueFor } from '../../values/value-for'
import type { JsonSchema } from '../document'
import { listOf, schemasForKey, sizeOf } from '../keywords'
import { given, type Reading, type Spot } from './reading'
import { itemSpot, specOf } from './specs'
import { keywordsOf, partsFor, waysToMeet, type Part, type Way } from './ways'

const KEYS = 'color size source region channel theme owner stage group version'.split(' ')

export function objectType(way: Way, spot: Spot, reading: Reading): Type | undefined {
  const schemas = keywordsOf(way)
  const { min, max } = sizeOf(schemas, 'Properties')
  const required = new Set(schemas.flatMap((one) => listOf<string>(one.required)))
  const declared = new Set([
    ...schemas.flatMap((one) => Object.keys(one.properties ?? {})),
    ...required,
  ])
  if (Math.max(min, required.size) > max) return undefined
  const record = declared.size === 0 && max > 0 && recordType(way, spot, reading)
  if (record) return record

  const columnFor = (name: string): Column | undefined => {
    if (!schemas.every((one) => reading.meets(one.propertyNames ?? true, name))) return undefined
    const parts = partsFor(way, (one) => schemasForKey(one, name), 'unevaluatedProperties')
    return reading.column(parts, { name, entity: spot.name, depth: spot.depth + 1 })
  }
  const avoided = keysOfRivals(way, required, reading)
  const lean = reading.lean(spot)
  const columns: Column[] = []
  let spare = max - required.size
  let lacking = min - required.size
  for (const name of declared) {
    const optional = !required.has(name)
    if (optional && (spare <= 0 || avoided.has(name) || fieldName(name) !== name)) continue
    if (optional && lean && lacking <= 0) continue
    const column = columnFor(name)
    if (!column && !optional) return undefined
    if (!column) continue
    columns.push(optional && lacking <= 0 ? { ...column, optional } : column)
    if (optional) [spare, lacking] = [spare - 1, lacking - 1]
  }
  for (const name of lacking > 0 ? otherKeys(way, reading) : []) {
    const column = lacking > 0 && !declared.has(name) && columnFor(name)
    if (column) lacking -= Math.sign(columns.push(column))
  }
  return lacking > 0 ? undefined : { kind: 'object', columns }
}

/** For each rival of a `oneOf`, a key that it needs and this value can do without. */
function keysOfRivals({ rivals }: Way, required: Set<string>, { document }: Reading): Set<string> {
  const ways = rivals.flatMap((schema) => waysToMeet([{ schema, from: undefined }], document))
  return new Set(
    ways.flatMap(
      (rival) =>
        keywordsOf(rival)
          .flatMap((one) => listOf<string>(one.required))
          .find((key) => !required.has(key)) ?? [],
    ),
  )
}

/** The descriptor of keys that are not declared, which have the first pattern if there is any. */
function keySpec(way: Way, reading: Reading): Plain | undefined {
  const pattern = patternOf(way)
  const names = way.parts.flatMap((from): Part[] =>
    from.schema.propertyNames === undefined ? [] : [{ schema: from.schema.propertyNames, from }],
  )
  const parts = [{ schema: { type: 'string', pattern }, from: undefined }, ...names]
  const isUsual = (key: string): boolean => parts.every(({ schema }) => reading.meets(schema, key))
  if (KEYS.every(isUsual)) return { values: KEYS }
  const column = reading.column(parts, { name: '', entity: '', depth: 0 })
  return column && (valueFor(column, { entity: '', distinct: KEYS.length }) as Plain)
}

function patternOf(way: Way): string | undefined {
  return keywordsOf(way)
    .flatMap((one) => Object.entries<JsonSchema>(one.patternProperties ?? {}))
    .find(([, schema]) => schema !== false)?.[0]
}

function otherKeys(way: Way, reading: Reading): string[] {
  const spec = keySpec(way, reading)
  const numbered = Array.from({ length: 1000 }, (_, i) => `key${i + 1}`)
  return [...new Set([...((spec && outlineOf(spec)?.samples) ?? []), ...numbered])]
}

/** An object that declares no keys, but says what their values are. */
function recordType(way: Way, spot: Spot, reading: Reading): Type | undefined {
  const size = sizeOf(keywordsOf(way), 'Properties')
  if (size.min > 3 || (size.min === 0 && reading.lean(spot))) return undefined
  const pattern = patternOf(way)
  const parts = partsFor(
    way,
    (one) =>
      [(pattern && one.patternProperties?.[pattern]) ?? one.additionalProperties ?? []].flat(),
    'unevaluatedProperties',
  )
  const isFree = parts.every(
    ({ schema }) => schema === true || Object.keys(Object(schema)).length === 0,
  )
  const inner = itemSpot(spot)
  const [key, value] = [keySpec(way, reading), reading.column(parts, inner)]
  if (!key || !value) return undefined
  if (isFree && key.values === KEYS && size.min <= 1 && size.max > 2) {
    return { kind: 'json', shape: 'object' }
  }
  const max = Math.min(size.max, 3, 'static' in key ? 1 : (outlineOf(key)?.room ?? 3))
  const length = { min: Math.max(1, size.min), max }
  return length.min > max
    ? undefined
    : given({ record: { key, value: specOf(value, inner), length } })
}
