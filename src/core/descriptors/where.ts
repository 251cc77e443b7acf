import { failure } from '../compile/foreign'
import type { Node } from '../compile/node'
import type { RowContext, Run } from '../compile/run'
import { identity, identityAt } from '../data/identity'
import { parsePath, readPath, type Path } from '../data/path'
import { isPlain, isThenable } from '../data/plain'
import { invalid, mustBe } from '../errors/invalid'
import type { Place } from '../errors/mocker-error'
import type { Candidates } from './relation'

type Test = (this: RowContext, row: unknown, context: RowContext) => unknown

export interface Where {
  /** Paths that it reads in the table's rows. */
  paths: Path[]
  /** Paths that it reads in the current row. */
  reads?: Path[]
  code?: string
  filter(table: unknown[], run: Run, node: Node): Candidates
}

export const WHERE_FORMS =
  ' where holds values, lists of them and { self: "path" }, or is itself a function of the row.'

const NONE: unknown[] = []
/** The parts of the context that are the same for every row. */
const CONSTANT: PropertyKey[] = ['db', 'DB', 'refDate']

export function parseWhere(spec: unknown, place: Place): Where {
  if (typeof spec === 'function') {
    return { paths: [], code: `${spec}`, filter: (...args) => byFunction(spec as Test, ...args) }
  }
  if (spec !== undefined && !isPlain(spec)) {
    mustBe(place, 'where', 'an object of values to match, or a function', spec)
  }
  const matches: [Path, Set<unknown>][] = []
  const theirs: Path[] = []
  const ours: Path[] = []
  const add = (path: Path, value: unknown): void => {
    if (typeof value === 'function' || value instanceof RegExp) {
      invalid(place, `where.${path.join('.')} is a test, not a value.${WHERE_FORMS}`)
    }
    if (!isPlain(value)) matches.push([path, new Set([value].flat().map(identity))])
    else if ('self' in value) {
      theirs.push(path)
      ours.push(parsePath(value.self, 'self', place))
    } else if (path.length > 64) mustBe(place, 'where', 'less deeply nested', value)
    else for (const key in value) add([...path, ...parsePath(key, 'where', place)], value[key])
  }
  for (const key in spec) add(parsePath(key, 'where', place), spec[key])

  return {
    paths: [...matches.map(([path]) => path), ...theirs],
    reads: ours,
    filter(table, run, node) {
      const own = node.link!.table === run.entity
      if (!spec && !own) return { now: () => table, fixed: true }
      const groups = new Map<unknown, unknown[]>()
      const catchUp = indexer(table, run, own, (row) => {
        if (!matches.every(([path, allowed]) => allowed.has(identity(readPath(row, path))))) return
        const key = ours.length > 0 && identityAt(row, theirs)
        if (!groups.get(key)?.push(row)) groups.set(key, [row])
      })
      return {
        fixed: !own && ours.length === 0,
        now() {
          catchUp()
          return groups.get(ours.length > 0 && identityAt(run.context.object, ours)) ?? NONE
        },
      }
    },
  }
}

/** A function that visits the rows it has not yet seen: in the entity's own table, the earlier ones. */
function indexer(
  table: unknown[],
  run: Run,
  own: boolean,
  visit: (row: unknown) => void,
): () => void {
  let next = 0
  return () => {
    while (next < (own ? run.index : table.length)) visit(table[next++])
  }
}

/** Filters once, unless the function turns out to read the current row. */
function byFunction(test: Test, table: unknown[], run: Run, node: Node): Candidates {
  const own = node.link!.table === run.entity
  const ownDate = node.code!.includes('refDate')
  const passes = (row: unknown, context: RowContext): unknown => {
    if (ownDate) context.refDate = new Date(run.session.refTime)
    const result = test.call(context, row, context)
    if (isThenable(result)) throw new Error('where cannot be async.')
    return result
  }
  let readsRow = false
  const watched = new Proxy(run.session.context, {
    get(context, key) {
      readsRow ||= !CONSTANT.includes(key)
      return context[key as string]
    },
  })
  const matching: unknown[] = []
  const catchUp = indexer(table, run, own, (row) => {
    if (!readsRow && passes(row, watched)) matching.push(row)
  })
  const index = (): void => {
    try {
      catchUp()
    } catch (cause) {
      if (!readsRow) throw failure(run, node, cause)
    }
  }
  run.session.seedLibraries()
  if (!own) index()
  const key = run.key(node, 'where')

  return {
    fixed: !own && !readsRow,
    now() {
      if (!readsRow) index()
      if (!readsRow) return matching
      run.random.seek(key)
      try {
        return table.filter((row, i) => (!own || i < run.index) && passes(row, run.context))
      } catch (cause) {
        throw failure(run, node, cause)
      }
    },
  }
}
