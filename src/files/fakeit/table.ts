import type { RowContext, Run, Session } from '../../core/compile/types'
import { isPlain, type Plain } from '../../core/data/plain'
import { identity } from '../../core/data/identity'
import { MockerError } from '../../core/errors/mocker-error'
import { reasonOf, show } from '../../core/errors/show'
import type { StartedTable, TableHooks } from '../../core/plan/table-hooks'
import { drawCount } from '../../core/random/range'
import type { RegisteredSchema } from '../../core/types/builder'
import { deepCopy } from './copy'
import { amount, rangeOf } from './counts'
import { compileDocument } from './document'
import { keyReader, stamp, stampedKey, stampMissing } from './keys'
import type { FakeItModel } from './parse-model'
import { refuse, type Property, type Spot } from './property'
import { Scope } from './scope'
import type { SharedState } from './shared-state'
import { columnsOf, whyUnshardable } from './source-facts'
import { compileValue } from './value'

interface TableSettings {
  /** The models that it needs. */
  after: string[]
  /** Its documents wait in memory until the last is made. */
  held: boolean
  /** Replaces the model's count. */
  count?: number
  /** Replaces the builder's seed. */
  seed?: number | string
  stateOf(session: Session): SharedState
  onWarning?(message: string): void
}

/** A model as a schema for the engine: one function makes a document, and hooks run round the table. */
export function schemaOf(model: FakeItModel, settings: TableSettings): RegisteredSchema {
  const { after, held } = settings
  // Builds may overlap, and a row's context tells which one it belongs to by its `db`.
  const makers = new WeakMap<object, () => Plain>()
  const hooks: TableHooks = {
    held,
    columns: columnsOf(model),
    unshardable: whyUnshardable(model),
    start(run) {
      try {
        const { make, ...started } = startTable(model, settings, run)
        makers.set(run.session.context.db as object, make)
        return started
      } catch (cause) {
        if (cause instanceof MockerError) throw cause
        const problem = `pre_run left a model that cannot be built: ${reasonOf(cause)}`
        return refuse(model.spotOf('pre_run'), problem, 'HOOK_FAILED', { cause })
      }
    },
  }
  const schema = ({ db }: RowContext): Plain => makers.get(db as object)!()
  // The hooks settle the real count.
  const count = settings.count ?? rangeOf(model.root.data, 1, model.spot).max
  return { name: model.name, schema, count: { count, after }, hooks }
}

function startTable(
  model: FakeItModel,
  settings: TableSettings,
  run: Run,
): StartedTable & { make(): Plain } {
  const { name, spot } = model
  const state = settings.stateOf(run.session)
  const scope = new Scope(model, run, state, settings.seed)
  const root = deepCopy(model.root)
  const runHook = (hook: 'pre_run' | 'post_run'): void => {
    run.random.row(run.start)
    scope.hook(root.data[hook], hook, spot)?.(root)
  }

  const own = state.begin(name)
  run.random.row(run.start)
  run.random.seek(scope.keyOf(spot, 'count'))
  root.data.count = settings.count ?? drawCount(run.random, rangeOf(root.data, 1, spot))
  runHook('pre_run')
  const count = settings.count ?? amount(root.data.count, 'the count', model.spotOf('pre_run'))
  root.data.count = count

  const document = compileDocument(root, scope, spot)
  const keyOf = compileKey(root.key, scope, spot)
  // A second build appends, so the keys of the first are taken.
  const taken = new Set(run.table(name).map((row) => keyText(stampedKey(row))))
  const repeated = { count: 0, first: '' }

  return {
    count,
    make() {
      const made = document()
      stamp(made, keyOf(made) || `${name}_${run.index}`, name)
      return made
    },
    keep(made) {
      const key = keyText(stampedKey(made))
      const fresh = taken.size < taken.add(key).size
      if (!fresh && repeated.count++ === 0) repeated.first = key
      if (fresh && settings.held) own.push(made)
      if (run.nth === count - 1 && repeated.count > 0) {
        settings.onWarning?.(
          `${name}: dropped ${repeated.count} of ${count} documents for a repeated key, such as ${show(repeated.first)}.`,
        )
      }
      return fresh
    },
    finish() {
      if (settings.held) {
        runHook('post_run')
        replaceRows(run, state.documents[name], model)
      }
      state.publish(run)
    },
  }
}

function compileKey(key: unknown, scope: Scope, spot: Spot): (document: Plain) => unknown {
  if (!isPlain(key)) return keyReader(key)
  const place = { ...spot, path: 'key', line: key.line as number }
  return compileValue(key as Property, scope, place, compileDocument) ?? (() => undefined)
}

/** As text, since 1 and "1" name one file. */
function keyText(key: unknown): string {
  return typeof key === 'string' ? key : String(identity(key))
}

/** The model's functions may have sorted, filtered or replaced `documents[name]`. */
function replaceRows(run: Run, documents: unknown, model: FakeItModel): void {
  if (!Array.isArray(documents)) {
    const problem = `documents.${model.name} must stay a list, but became ${show(documents)}.`
    refuse(model.spotOf('post_run'), problem, 'HOOK_FAILED')
  }
  const table = run.table(model.name)
  table.length = run.start
  stampMissing(documents, model)
  for (const document of documents) table.push(document)
}
