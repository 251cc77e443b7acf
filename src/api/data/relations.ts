import { splitPath, type Path } from '../../core/data/path'
import type { Reference, TableOutline } from '../../core/rows/describe'
import type { Tables } from '../../core/types/builder'
import { valueAt } from './column'
import { tellsApart } from './keys'
import { isSameNoun, stemOf } from './names'
import type { Relation, Resource } from './resource'

const pathOf = (text: string): Path => splitPath(text.replaceAll('[]', '')) ?? [text]
const same = (a: Path, b: Path): boolean => JSON.stringify(a) === JSON.stringify(b)

export const targetOf = ({ get }: Reference): Path => pathOf(get!)

/** Gives each resource its relations: the model's, and then those that json-server would see. */
export function linkResources(
  resources: Map<string, Resource>,
  outlines: TableOutline[],
  built: Tables,
): void {
  const referencesOf = (table: string): Reference[] => {
    const { references, copies } = outlines.find(({ name }) => name === table)!
    return [
      ...references.filter(({ kind, virtual }) => kind !== 'children' && !virtual),
      // The key that it copies may be null.
      ...copies.map((copy) => ({
        ...copy,
        kind: 'hasOne' as const,
        optional: true,
        virtual: false,
      })),
    ]
  }

  /** The key that a reference holds. A copy of another key leads on; one of a price leads nowhere. */
  const keyHeld = (reference: Reference, hops = 0): Pick<Relation, 'to' | 'target'> | undefined => {
    const to = resources.get(reference.table)!
    if (!reference.get) return to.key.length === 1 ? { to, target: to.key } : undefined
    const target = targetOf(reference)
    if (to.unique.some((key) => key.length === 1 && same(key[0], target))) return { to, target }
    const onward = referencesOf(to.name).find(({ path, get }) => get && path === reference.get)
    if (onward) return hops < outlines.length ? keyHeld(onward, hops + 1) : undefined
    const rows = built[to.name]
    const picked = reference.kind === 'hasOne' || reference.kind === 'hasMany'
    const names =
      picked && typeof valueAt(rows[0], target) === 'string' && tellsApart([target], rows)
    return names ? { to, target } : undefined
  }

  const add = (relation: Relation): void => {
    const { from, to, field } = relation
    if (from.outgoing.some((other) => other.to === to && other.field === field)) return
    from.outgoing.push(relation)
    to.incoming.push(relation)
  }

  for (const from of resources.values()) {
    const nodes = from.schemas.flatMap(({ nodes }) => nodes)
    for (const reference of referencesOf(from.name)) {
      const makers = nodes.filter(
        ({ place, inner, kind }) => place.path === reference.path && !inner && kind !== 'condition',
      )
      // With an expression as its get, it holds neither a key nor a row.
      const held =
        !makers.some(({ link }) => !reference.get && link?.spec?.get) && keyHeld(reference)
      const inRecord = nodes.some(
        ({ kind, place }) =>
          kind === 'record' &&
          reference.path.startsWith(place.path!) &&
          !/^\w/.test(reference.path.slice(place.path!.length)),
      )
      if (!held || inRecord) continue
      const list =
        reference.kind === 'hasMany' ||
        nodes.some(({ place, element }) => element && place.path === reference.path)
      const many = list || reference.path.includes('[]')
      add({
        ...held,
        from,
        field: reference.path,
        path: pathOf(reference.path),
        embedded: !reference.get,
        list,
        many,
        required:
          !reference.optional &&
          !many &&
          from.schemas.length === 1 &&
          !makers.some(({ nullable, optional }) => nullable || optional),
        checked: !makers.some(({ variant, link }) => variant && !link),
        distinct: list && makers.some(({ unique }) => unique),
        declared: true,
      })
    }
  }

  for (const from of resources.values()) {
    for (const field of from.columns) {
      if (stemOf(field) === field || from.children.includes(field)) continue
      if (from.outgoing.some((relation) => relation.field === field)) continue
      const to = [...resources.values()].find(({ name }) => isSameNoun(name, stemOf(field)))
      if (to?.key.length !== 1 || (to === from && to.key[0] === field)) continue
      const guessed = {
        embedded: false,
        required: false,
        checked: false,
        distinct: false,
        declared: false,
      }
      add({
        ...guessed,
        from,
        field,
        path: [field],
        to,
        target: to.key,
        list: field.endsWith('s'),
        many: field.endsWith('s'),
      })
    }
  }
}
