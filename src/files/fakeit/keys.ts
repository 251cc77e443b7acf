import { readPath, splitPath } from '../../core/data/path'
import { isObject } from '../../core/data/plain'
import type { FakeItModel } from './parse-model'

/** Gives a document the hidden `__key` and `__name` that FakeIt's documents have. */
export function stamp(document: object, key: unknown, name: string): void {
  Object.defineProperty(document, '__key', { value: key, configurable: true })
  Object.defineProperty(document, '__name', { value: name, configurable: true })
}

export function stampedKey(document: unknown): unknown {
  return isObject(document) ? document.__key : undefined
}

/** Reads a `key` that is a path. A property of that very name comes first. */
export function keyReader(key: unknown): (document: unknown) => unknown {
  if (typeof key !== 'string') return () => undefined
  const path = splitPath(key) ?? [key]
  return (document) => readPath(document, [key]) ?? readPath(document, path)
}

/** Gives a key to each of a table's documents that `post_run` made or copied. */
export function stampMissing(documents: unknown[], { name, root }: FakeItModel): void {
  const read = keyReader(root.key)
  documents.forEach((document, index) => {
    if (Object.isExtensible(document) && stampedKey(document) === undefined) {
      stamp(document as object, read(document) || `${name}_${index}`, name)
    }
  })
}
