import type { Path } from './path'
import { getOwn, isObject, setOwn, type Plain } from './plain'
import { MockerError, type Place } from '../errors/mocker-error'

/**
 * `root` with a value at a path. Objects on the way are copied, since others may hold them, and
 * only their own keys are followed, so no path reaches a prototype.
 */
export function withPath(root: unknown, path: Path, value: unknown, place: Place): unknown {
  if (path.length === 0) return value
  const [key, ...rest] = path
  if (Array.isArray(root) && !(/^\d+$/.test(key) && Number(key) < root.length)) {
    const problem = `an override sets item "${key}" of an array of ${root.length}. Give the whole array instead.`
    throw new MockerError('INVALID_ARGUMENT', problem, place)
  }
  const copy = shallowCopy(root)
  setOwn(copy, key, withPath(getOwn(copy, key), rest, value, place))
  return copy
}

function shallowCopy(value: unknown): Plain {
  if (Array.isArray(value)) return value.slice() as unknown as Plain
  return isObject(value) ? Object.setPrototypeOf({ ...value }, Object.getPrototypeOf(value)) : {}
}
