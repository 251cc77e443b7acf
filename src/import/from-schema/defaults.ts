import { isObject, isPlain } from '../../core/data/plain'
import type { Loose } from '../../core/types/loose'
import { canonical } from '../json-schema/check/test'
import { DATA, NAMED, type JsonSchema } from '../json-schema/document'

/**
 * A validator's default may be a function, such as `() => new Date()`, of which its JSON Schema shows
 * one result. So a field with a default is always made, and a default that is seen to change when
 * the schema is written `again`, or that is a time, says nothing of its values.
 */
export function settleDefaults(schema: JsonSchema, again: () => JsonSchema): void {
  let second: JsonSchema | undefined
  const isSteady = (value: unknown, path: string[]): boolean => {
    const twin = path.reduce<Loose>((part, key) => part?.[key], (second ??= again()))
    return !isTime(value) && canonical(value) === canonical(twin?.default)
  }
  const visit = (part: unknown, path: string[], named: boolean): void => {
    if (!isObject(part)) return
    if (!named && isPlain(part.properties)) {
      const filled = Object.entries(part.properties).filter(([, it]) => 'default' in Object(it))
      const required = [part.required ?? [], filled.map(([key]) => key)].flat()
      if (filled.length > 0) part.required = [...new Set(required)]
    }
    for (const [key, inner] of Object.entries(part)) {
      if (named || !DATA.includes(key)) visit(inner, [...path, key], !named && NAMED.test(key))
    }
    if (!named && 'default' in part && !isSteady(part.default, path)) delete part.default
  }
  visit(schema, [], false)
}

function isTime(value: unknown): boolean {
  return typeof value === 'string' ? /^\d{4}-\d\d-\d\d/.test(value) : Number(value) > 1e9
}
