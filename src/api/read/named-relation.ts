// Which relation a name in a URL means.
import { show } from '../../core/errors/show'
import { suggest } from '../../core/errors/suggest'
import { isSameNoun, stemOf } from '../data/names'
import type { Relation, Resource } from '../data/resource'
import { refuse, type RefusalStatus } from '../refusal'

type Test = (relation: Relation) => unknown

/** Applies each test that leaves some relation over. */
function narrowed(relations: Relation[], ...tests: Test[]): Relation[] {
  return tests.reduce((left, test) => (left.some(test) ? left.filter(test) : left), relations)
}

/** json-server's own form: `userId` for the table `user` or `users`. */
const isConventional: Test = ({ field, to }) => isSameNoun(stemOf(field), to.name)

function referrersNamed({ incoming }: Resource, name: string): Relation[] {
  const served = incoming.filter(({ from }) => from.served)
  const exact = served.filter(({ from, field }) => name === `${from.name}.${field}`)
  if (exact.length > 0) return exact
  return narrowed(
    served.filter(({ from }) => isSameNoun(from.name, name)),
    ({ from }) => from.name === name,
    isConventional,
    ({ many }) => !many,
  )
}

function referencesNamed({ outgoing }: Resource, name: string): Relation[] {
  const served = outgoing.filter(({ to }) => to.served)
  const byField = served.filter(({ field }) => field === name || isSameNoun(stemOf(field), name))
  if (byField.length > 0)
    return narrowed(
      byField,
      ({ field }) => field === name,
      ({ field }) => stemOf(field) === name,
    )
  return narrowed(
    served.filter(({ to }) => isSameNoun(to.name, name)),
    ({ many }) => !many,
  )
}

/** The shortest name for each relation that `_embed` and nested routes can follow from a table. */
export function embedNames(resource: Resource): Map<string, Relation> {
  const entries = resource.incoming
    .filter(({ from }) => from.served)
    .map((relation) => {
      const { from, field } = relation
      const [first, second] = referrersNamed(resource, from.name)
      return [
        first === relation && !second ? from.name : `${from.name}.${field}`,
        relation,
      ] as const
    })
  return new Map(entries)
}

/** The same for `_expand`. */
export function expandNames({ outgoing }: Resource): Map<string, Relation> {
  const entries = outgoing
    .filter(({ to, embedded }) => to.served && !embedded)
    .map((relation) => {
      const stem = stemOf(relation.field)
      return [
        stem !== relation.field && relation.field.endsWith('s') ? `${stem}s` : stem,
        relation,
      ] as const
    })
  return new Map(entries)
}

/** The relation by which the rows of a named table refer to this one's. */
export function referrerNamed(resource: Resource, name: string, status: RefusalStatus): Relation {
  const found = referrersNamed(resource, name)
  if (found.length === 1) return found[0]
  if (found.length === 0)
    refuse(
      status,
      `No ${show(name)} refers to ${show(resource.name)}.${cure(name, embedNames(resource))}`,
    )
  const choices = found.map(({ from, field }) => show(`${from.name}.${field}`)).join(' or ')
  return refuse(
    400,
    `${show(name)} refers to ${show(resource.name)} in several ways. Write ${choices}.`,
  )
}

/** The relations of one field, named by that field or by its table. A `oneOf` may have several. */
export function referenceNamed(resource: Resource, name: string): Relation[] {
  const found = referencesNamed(resource, name)
  const fields = [...new Set(found.map(({ field }) => show(stemOf(field))))]
  if (fields.length === 1) return found
  if (fields.length === 0)
    refuse(
      400,
      `${show(resource.name)} refers to no ${show(name)}.${cure(name, expandNames(resource))}`,
    )
  return refuse(
    400,
    `${show(resource.name)} refers to ${show(name)} in several ways. Write ${fields.join(' or ')}.`,
  )
}

function cure(name: string, known: Map<string, Relation>): string {
  return (
    suggest(name, known.keys()) ||
    (known.size > 0 ? ` Choose from ${[...known.keys()].join(', ')}.` : '')
  )
}
