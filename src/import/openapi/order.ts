import { isObject } from '../../core/data/plain'
import { nameIn, type Bundle } from './bundle'

/** How much a reference would lose if it could not hold the whole row. The least is for a list. */
const [REQUIRED, SINGLE, LISTED] = [0, 1, 2]

/** The schemas, each after those that it refers to. A cycle is cut at a list or an optional key where it has one. */
export function inEmbeddingOrder({ $defs }: Bundle): string[] {
  const references: { from: string; to: string; rank: number }[] = []
  const collect = (from: string, value: unknown, rank: number): void => {
    if (!isObject(value)) return
    const { $ref, properties, required, items, additionalProperties, ...rest } = value
    if (typeof $ref === 'string') references.push({ from, to: nameIn($ref), rank })
    for (const [key, inner] of Object.entries(isObject(properties) ? properties : {})) {
      const needed = Array.isArray(required) && required.includes(key)
      collect(from, inner, Math.max(rank, needed ? REQUIRED : SINGLE))
    }
    for (const inner of [items, additionalProperties]) collect(from, inner, LISTED)
    for (const inner of Object.values(rest)) collect(from, inner, rank)
  }
  for (const [name, schema] of Object.entries($defs)) collect(name, schema, REQUIRED)

  const kept = new Map(Object.keys($defs).map((name) => [name, new Set<string>()]))
  for (const { from, to } of references.sort((a, b) => a.rank - b.rank)) {
    if (!kept.has(to) || kept.get(from)!.has(to)) continue
    const reached = new Set([to])
    for (const name of reached) for (const next of kept.get(name)!) reached.add(next)
    if (!reached.has(from)) kept.get(from)!.add(to)
  }
  const ordered = new Set<string>()
  const visit = (name: string): void => {
    if (ordered.has(name)) return
    kept.get(name)!.forEach(visit)
    ordered.add(name)
  }
  Object.keys($defs).forEach(visit)
  return [...ordered]
}
