import { overlaps } from '../data/path'
import { isPlain } from '../data/plain'
import { plainHolder } from './placeholders'
import type { Slot } from './slots'
import type { Node, Run, Step } from './types'

/** How many of a function's calls are watched. Watching slows them down. */
const WATCHED_CALLS = 200

/** Warns when a slot's code asks its row for a field that is not there yet. */
export function warnOfLaterReads({ node }: Slot, step: Step, run: Run): Step {
  const later = run.nodes
    .slice(run.nodes.indexOf(node) + 1)
    .filter(({ at }) => at?.length && !overlaps(at, node.at!))
  if (later.length === 0) return step
  let calls = 0
  return (holder, key) => {
    if (calls++ >= WATCHED_CALLS) return step(holder, key)
    const watched = new Map<object, Node[]>()
    for (const other of later) {
      const object = plainHolder(run.context.object, other.at!.slice(0, -1))
      if (isPlain(object)) watched.set(object, [...(watched.get(object) ?? []), other])
    }
    // Only a key that an object lacks is looked up in its prototype.
    watched.forEach((fields, object) => {
      const get = (target: object, name: string): unknown => {
        const field = fields.find(({ at }) => at!.at(-1) === name)
        if (field) warnOfLaterRead(run, node, field)
        return Reflect.get(target, name)
      }
      Object.setPrototypeOf(object, new Proxy(Object.prototype, { get }))
    })
    return run.chain(step(holder, key), (value) => {
      watched.forEach((_, object) => Object.setPrototypeOf(object, Object.prototype))
      return value
    })
  }
}

export function warnOfLaterRead({ session }: Run, reader: Node, { place }: Node): void {
  const problem = `reads object.${place.path}, which stands after it and is still undefined. Move "${place.path}" before it.`
  session.warn(reader.place, problem)
}
