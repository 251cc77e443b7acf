import { compileRef, ownRef, readerOf, refTo } from '../compile/ref'
import type { Descriptor, Node, Ref, Run } from '../compile/types'
import { identity, identityOf } from '../data/identity'
import { Lookup } from '../data/lookup'
import { readPath } from '../data/path'
import { invalid, mustBe } from '../errors/invalid'
import type { Help } from './help'

export const sequence: Descriptor = {
  options: ['by'],
  accepts: (input) => typeof input === 'number',
  parse(spec, site) {
    const first = spec.sequence as number
    if (!Number.isSafeInteger(first)) mustBe(site.place, 'sequence', 'the first number', first)
    if (spec.pool) invalid(site.place, 'is a sequence, so it cannot be pooled. Keep one.')
    const by = [spec.by ?? []].flat().map((path) => ownRef(path, 'by', site))
    const inItems = by.length === 0 && !!site.scope
    const perParent = by.length === 0 && !inItems && site.env.per !== undefined
    // Where each row has a number and none is given, a row's place tells it.
    const remembers = (run: Run, { sparse }: Node): boolean =>
      !inItems && (by.length > 0 || sparse || run.shared || run.start > 0)

    const counterOf = (run: Run, node: Node): Counter =>
      run.state(`sequence ${node.id}`, () =>
        counter(first, perParent ? parentKey(run) : by, run, node),
      )
    return {
      reads: by,
      seesParent: perParent,
      remembers,
      recalls: site.at && [site.at, ...by.map(({ path }) => path)],
      note: (run, node, value) => counterOf(run, node).note(value),
      compile(run, node) {
        if (inItems) return () => first + run.item!.index
        return remembers(run, node) ? counterOf(run, node).next : () => first + run.nth
      },
    }
  },
}

interface Counter {
  next(): number
  /** Goes on after a number that the current row was given. */
  note(value: unknown): void
}

/** The field that holds the parent's key, by which the rows that a table already has are grouped. */
function parentKey({ nodes }: Run): Node | 'parent' {
  return nodes.find(({ kind, link, at }) => kind === 'parent' && link!.key && at) ?? 'parent'
}

function counter(first: number, by: Ref[] | Node | 'parent', run: Run, node: Node): Counter {
  const refs = Array.isArray(by) ? by : by === 'parent' ? [] : [refTo(by.at!)]
  const readers = Array.isArray(by) ? refs.map((ref) => compileRef(ref, run, node)) : []
  const groupNow = (): unknown => {
    if (readers.length === 1) return identity(readers[0]())
    if (Array.isArray(by)) return identityOf(readers.map((read) => read()))
    return by === 'parent'
      ? run.context.parent
      : identityOf([readPath(run.context.parent, by.link!.get!.path)])
  }
  const nextIn = new Lookup<number>()
  const pass = (group: unknown, used: unknown): void => {
    if (typeof used === 'number') nextIn.set(group, Math.max(used + 1, nextIn.get(group) ?? first))
  }
  const inRows = refs.map((ref) => readerOf(ref, run, node))
  for (const row of node.at && by !== 'parent' ? run.earlierRows() : []) {
    pass(identityOf(inRows.map((read) => read(row))), readPath(row, node.at!))
  }

  // The numbers of listed rows that were not given theirs.
  const dealt = new Set<unknown>()
  const last = { index: -1, item: run.item, nth: -1, group: undefined as unknown, value: 0 }
  return {
    note(value) {
      const group = groupNow()
      if (dealt.has(identityOf([group, value]))) {
        const problem = `rows gives it ${value}, which an earlier row has. List this row first.`
        run.fail('INVALID_COUNT', node, problem)
      }
      pass(group, value)
    },
    next() {
      const { index, item } = run
      const group = groupNow()
      // A value that is made again, for a key or a validator, gives its number back.
      const again = last.index === index && last.item === item && last.nth === (item?.index ?? 0)
      if (again) nextIn.set(last.group, last.value)
      const value = nextIn.get(group) ?? first
      nextIn.set(group, value + 1)
      if (run.listed && run.draft) dealt.add(identityOf([group, value]))
      last.index = index
      last.item = item
      last.nth = item?.index ?? 0
      last.group = group
      return (last.value = value)
    },
  }
}

export const sequenceHelp: Help = {
  input: { description: 'Counts up from here in each array, parent or group.', type: 'integer' },
  options: {
    by: {
      description: 'Counts among the rows that share these paths.',
      type: ['string', 'integer', 'array'],
    },
  },
}
