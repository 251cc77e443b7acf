import type { Listed, Routine } from '../../sql/catalog'

/** A database's code, and its tables by the name of the entity. */
interface Code {
  routines: Routine[]
  stored: Map<string, Listed>
}

const INSERT =
  /\b(?:insert|replace|merge)\s+(?:or\s+\w+\s+|ignore\s+)?into\s+(?:[^\s.(]+\.)?["`[]?([^\s"`\](]+)/gi

export const triggersOf = ({ routines, stored }: Code, name: string): Routine[] =>
  routines.filter(({ table }) => table === stored.get(name)!.sql)

/** Some SQL, with the bodies of the functions that it calls, and of those that they call. */
export function calledBy(sql: string, { routines }: Code): string[] {
  const texts = new Set([sql])
  for (const text of texts) {
    const names = new Set(text.toLowerCase().match(/\w+(?="?\s*\()/g))
    for (const { name, body, table } of routines)
      if (!table && names.has(name.toLowerCase())) texts.add(body)
  }
  return [...texts]
}

/** The tables to which a table's triggers seem to add rows. */
export function writtenBy(code: Code, name: string): string[] {
  const texts = triggersOf(code, name).flatMap(({ body }) => calledBy(body, code))
  const written = texts.flatMap((text) =>
    [...text.matchAll(INSERT)].map(([, it]) => it.toLowerCase()),
  )
  if (written.length === 0) return []
  return [...code.stored].flatMap(([entity, it]) =>
    written.includes(it.name.toLowerCase()) ? entity : [],
  )
}
