import { layOver, newDraft, givenAt, isComputed } from '../compile/given'
import { keyName } from '../compile/key-ledger'
import { ABSENT, SCALARS } from '../compile/node'
import type { Draft, Node } from '../compile/types'
import { copier } from '../data/copier'
import { identityOf } from '../data/identity'
import { isPlain, type Plain } from '../data/plain'
import { MockerError } from '../errors/mocker-error'
import { show } from '../errors/show'
import type { TableSchema } from './table-schema'

/** The draft of one of the `rows` of a count. */
export function listedDraft(values: Plain, { root, nodes }: TableSchema): Draft {
  const draft = newDraft((value) => copier(value, root.place)())
  draft.open = layOver(draft.given, [root], { path: [], value: values, shared: true })
  // A model file has no other way to write a date.
  for (const { at, fromText, variant } of nodes) {
    const given = at && fromText && !variant && givenAt(draft.given, at)
    if (given && typeof given.value === 'string') given.value = fromText(given.value)
  }
  return draft
}

/** Refuses listed rows that are more than the count, repeat a unique value, or give what they cannot. */
export function checkListed(schema: TableSchema, total: number): void {
  const { count, nodes, keys, root } = schema
  const drafts = count.rows!.map((values) => listedDraft(values, schema))
  const refuse = (problem: string): never => {
    throw new MockerError('INVALID_COUNT', problem, root.place)
  }
  if (total < drafts.length)
    refuse(`rows lists ${drafts.length} rows, but the count comes to ${total}. Raise it.`)
  for (const node of nodes) {
    for (const { given } of node.at ? drafts : []) {
      const problem = whyNot(givenAt(given, node.at!)?.value ?? ABSENT, node, schema)
      if (problem) throw new MockerError('INVALID_COUNT', `rows ${problem}`, node.place)
    }
  }
  const unique = nodes.flatMap(({ at, unique, kind }) =>
    at && ((unique && kind !== 'hasMany') || kind === 'incrementalId') ? [[at]] : [],
  )
  for (const key of [...unique, ...keys]) {
    const seen = new Set<unknown>()
    for (const { given } of drafts) {
      const values = key.map((path) => givenAt(given, path)?.value ?? ABSENT)
      if (values.some((value) => value === ABSENT || isComputed(value))) continue
      if (seen.size === seen.add(identityOf(values)).size) {
        refuse(
          `rows has ${values.map(show).join(', ')} twice, against ${keyName(key)}. Change one.`,
        )
      }
    }
  }
}

function whyNot(value: unknown, node: Node, { driver }: TableSchema): string | false {
  const { link, kind, id, variant } = node
  if (value === ABSENT || variant) return false
  if (link?.by) return `cannot give what is made from "${link.table}". Give that its own rows.`
  if (driver?.id === id) return 'cannot give the field that uniqueField goes through. Use a count.'
  const isScalar = SCALARS.includes(kind) || (link?.gives === 'one' && !!link.key)
  return isScalar && isPlain(value) && `gives it ${show(value)}. Give a plain value, such as a key.`
}
