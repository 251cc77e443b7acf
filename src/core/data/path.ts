import { mustBe } from '../errors/invalid'
import type { Place } from '../errors/mocker-error'
import { asKey, type Plain } from './plain'

export type Path = readonly string[]

const STEP = /(?:^|\.)([^.[\]]+)|\[(?:(\d+)|"([^"]*)"|'([^']*)')\]/y

/** The keys of `a.b`, `a.0`, `a[0].b` or `a["b.c"]`; nothing when the text is not a path. */
export function splitPath(text: string): string[] | undefined {
  if (/^\w+$/.test(text) && text !== '__proto__') return [text]
  const path: string[] = []
  for (STEP.lastIndex = 0; STEP.lastIndex < text.length;) {
    const match = STEP.exec(text)
    if (!match) return undefined
    path.push(asKey(match[1] ?? match[2] ?? match[3] ?? match[4]))
  }
  return path.length > 0 && !path.includes('__proto__') ? path : undefined
}

export function parsePath(text: unknown, name: string, place: Place): Path {
  const path = typeof text === 'string' || typeof text === 'number' ? splitPath(`${text}`) : null
  return path ?? mustBe(place, name, 'a path such as "a.b" or "a[0].b"', text)
}

/** The value at a path; `undefined` when a step on the way is missing. */
export function readPath(root: unknown, path: Path): unknown {
  let value = root
  for (let i = 0; i < path.length; i++) value = (value as Plain | undefined)?.[path[i]]
  return value
}

export function hasPath(root: unknown, path: Path): boolean {
  const holder = readPath(root, path.slice(0, -1))
  return holder != null && path[path.length - 1] in Object(holder)
}

/** True when the paths are the same, or one lies inside the other. */
export function overlaps(a: Path, b: Path): boolean {
  return a.every((key, i) => i >= b.length || key === b[i])
}
