// The rows that code finds in its context, as `parent` and in `db`, are made when it asks for them.
import { refuseWait } from '../../core/compile/hidden-fields'
import { PENDING } from '../../core/compile/node'
import { placeholder } from '../../core/compile/placeholders'
import { mentions } from '../../core/compile/source-hints'
import type { Code, Given, Node, Step } from '../../core/compile/types'
import { andThen, inTurn, type Eventual } from '../../core/data/eventual'
import type { TableSchema } from '../../core/plan/table-schema'
import type { Call } from './call'
import type { FactoryRun } from './factory-run'
import type { FactoryState } from './factory-state'
import { newRow, parentOf, waitingRow } from './related-row'

/** Lets any function read `parent` and the tables in `after`, without making rows for those that never do. */
export function offerRows(
  run: FactoryRun,
  { count, root }: TableSchema,
  state: FactoryState,
): void {
  const bookmark = run.bookmark()
  const { context, draft: call } = run
  const offer = (key: string, make: () => Eventual<unknown>): void => {
    const get = (): boolean =>
      run.aside(() => {
        run.moveTo(bookmark)
        return run.wait(make()) !== PENDING || refuseWait(run, root, key)
      })
    Object.defineProperty(context, key, placeholder(key, get, true).listed)
  }
  if (count.per !== undefined) offer('parent', () => parentOf(run, root.place, state))
  for (const key of count.after.length > 0 ? ['db', 'DB'] : []) {
    offer(key, () => {
      context[key] = state.session.tables
      // Hooks see the tables as the fields have left them.
      return !call.made && inTurn(count.after.length, (i) => firstRow(count.after[i], call, state))
    })
  }
}

/** Has a node that reads `parent`, or a table through `db`, first make a row for it to read. */
export function prepareReads(node: Node, schema: TableSchema, state: FactoryState): void {
  const { code, link, mentions: named = [], compile, seesParent } = node
  const tables = [...named, ...(link?.kind === 'db' ? [link.table] : [])]
  const { per, after } = schema.count
  if (!seesParent && tables.length === 0 && !(code && (per !== undefined || after.length > 0)))
    return
  node.compile = (engineRun, self): Step => {
    const run = engineRun as FactoryRun
    const step = compile(run, self)
    return (holder, key) => {
      const ready = prepare(
        run,
        schema,
        state,
        run.session.async && code ? [code] : [],
        tables,
        seesParent,
      )
      return run.chain(run.wait(ready), () => step(holder, key))
    }
  }
}

/** The same for the functions that the current call is given. */
export function prepareGiven(
  run: FactoryRun,
  schema: TableSchema,
  state: FactoryState,
): Eventual<unknown> {
  const codeIn = ({ value, fields, edits = [] }: Given): unknown[] => [
    value,
    ...edits.map((edit) => edit.value),
    ...[...(fields?.values() ?? [])].flatMap(codeIn),
  ]
  return prepare(
    run,
    schema,
    state,
    codeIn(run.draft.given).filter((it) => typeof it === 'function') as Code[],
    [],
  )
}

/** A getter makes these rows when they are read. It cannot wait, so `awaited` code has those that it names made beforehand. */
function prepare(
  run: FactoryRun,
  { count, root }: TableSchema,
  state: FactoryState,
  awaited: Code[],
  tables: string[],
  seesParent?: boolean,
): Eventual<unknown> {
  const call = run.draft
  const names = (word: string): boolean => awaited.some((code) => mentions(code, word))
  const wanted = tables.concat(names('db') || names('DB') ? count.after : [])
  const parent =
    count.per !== undefined && (seesParent || names('parent')) && parentOf(run, root.place, state)
  return andThen(parent, () => inTurn(wanted.length, (i) => firstRow(wanted[i], call, state)))
}

/** Makes a row of a table that has none. */
function firstRow(table: string, call: Call, state: FactoryState): Eventual<unknown> {
  if (!state.schemas.has(table) || state.rowsOf(table).length > 0 || waitingRow(call, table))
    return undefined
  return newRow(table, { from: call, edits: [], avoidable: false }, { entity: call.entity }, state)
}
