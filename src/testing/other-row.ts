import { isPlain } from '../core/data/plain'
import { isKeyed } from '../core/parse/classify'

/** A short arrow function often returns a number, a list, or what it assigned to a field. */
export function isOtherRow(result: unknown, row: unknown): boolean {
  return isKeyed(result) && result !== row && !holds(row, result)
}

/** It calls no getter, and follows only plain objects and arrays. */
function holds(root: unknown, part: object): boolean {
  const holders = new Set([root])
  for (const holder of holders) {
    for (const { value } of Object.values(Object.getOwnPropertyDescriptors(Object(holder)))) {
      if (value === part) return true
      if (isPlain(value) || Array.isArray(value)) holders.add(value)
    }
  }
  return false
}
