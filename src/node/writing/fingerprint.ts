import { createHash } from 'node:crypto'
import { isDate, isObject, isPlain } from '../../core/data/plain'
import type { Model } from '../../core/types/builder'

/** A digest of a model's schemas and preloaded rows, to see that two threads have the same ones. */
export function fingerprint({ schemas, DB, generators }: Model): string {
  const hash = createHash('sha256')
  const seen = new Set<unknown>()
  let text = ''
  const add = (value: unknown): void => {
    if (text.length > 65_536) {
      hash.update(text)
      text = ''
    }
    if (!isObject(value)) text += `${typeof value}:${String(value)},`
    else if (isDate(value)) text += `date:${value.getTime()},`
    else if (!seen.has(value) && (Array.isArray(value) || isPlain(value))) {
      seen.add(value)
      for (const [key, inner] of Object.entries(value)) {
        text += `${key}=`
        add(inner)
      }
      text += ';'
    }
  }
  // Hooks are this package's own code, whose text differs between its ES and CommonJS builds.
  const own = schemas.map(({ name, schema, count, hooks }) => [name, count, hooks ? null : schema])
  add([own, DB, Object.keys(generators)])
  return hash.update(text).digest('hex')
}
