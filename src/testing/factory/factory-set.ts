import { MAX_TRIES } from '../../core/compile/retry'
import { MAX_DEPTH } from '../../core/data/copier'
import { andThen, type Eventual } from '../../core/data/eventual'
import { isThenable, type Plain } from '../../core/data/plain'
import { MockerError } from '../../core/errors/mocker-error'
import type { Model, RegisteredSchema } from '../../core/types/builder'
import type { StoreAdapter } from '../../core/types/store'
import type { Call, Mode, Request } from '../rows/call'
import type { FactoryRun } from '../rows/factory-run'
import { FactoryState, type StateOptions } from '../rows/factory-state'
import { rekey } from '../rows/given-rows'
import { RowMaker } from '../rows/row-maker'
import { Teardown } from '../teardown'
import { Database } from './database'
import { guarded } from './guarded'
import { afterSaving, buildRow, saveRow } from './life-cycle'
import { Overrides, type Extras } from './overrides'
import type { FactorySettings, Hooks } from './settings'

export interface SetOptions extends Partial<Pick<StateOptions, 'reuse' | 'indexOf'>> {
  adapter?: StoreAdapter
}

/** What `$reset` replaces. */
interface Generation {
  state: FactoryState
  makers: WeakMap<RegisteredSchema, RowMaker>
  database: Database | undefined
}

/** How often a row is made anew when others keep taking its keys in the database. */
const SAVES = 10

/** What stands behind one set of factories. It makes rows from settings, and destroys what it saved. */
export class FactorySet {
  /** What users hold, which functions also get as `factories` in their context. */
  readonly factories: Plain = {}
  readonly created = new Teardown()
  private readonly underWay = new Set<Promise<unknown>>()
  private current: Generation | undefined

  constructor(
    readonly model: Model,
    readonly settings: ReadonlyMap<string, FactorySettings>,
    readonly options: SetOptions,
  ) {}

  get state(): FactoryState {
    return this.generation.state
  }

  /** For one of the model's schemas, or an extension of one. */
  makerOf(schema: RegisteredSchema, { state, makers }: Generation = this.generation): RowMaker {
    const known = makers.get(schema)
    if (known && known.run === state.tableOf(schema.name).run) return known
    // A maker changes the nodes that it is given, so only the first can have the state's own.
    const own = !known && this.model.schemas.includes(schema)
    const others = this.model.schemas.filter(({ name }) => name !== schema.name)
    const maker = new RowMaker(
      own ? state.schemas.get(schema.name)! : state.parse([schema, ...others])[0],
      state,
    )
    makers.set(schema, maker)
    return maker
  }

  canSave(settings: FactorySettings): boolean {
    return !!(settings.create ?? this.options.adapter)
  }

  make(
    settings: FactorySettings,
    mode: Mode,
    extras: Extras,
    generation = this.generation,
  ): Eventual<Call> {
    const { state, database } = generation
    if (mode !== 'create') return this.makeOnce(settings, mode, extras, generation)
    const entity = settings.schema.name
    const save = (): Eventual<Call> => {
      // A row that is about to be saved must not find one in `db` that the store lacks.
      for (const [name, own] of this.settings) if (this.canSave(own)) state.dropUnsavedRows(name)
      const saving = database?.saving(settings, this.makerOf(settings.schema, generation).schema)
      return this.makeOnce(saving ?? settings, mode, extras, generation)
    }
    if (!database) return save()
    const saveAgain = async (left: number): Promise<Call> => {
      try {
        return await save()
      } catch (error) {
        const refused = error instanceof MockerError && error.code === 'DATABASE_FAILED'
        if (left === 0 || !refused || !(await database.hasChanged(entity))) throw error
        return saveAgain(left - 1)
      }
    }
    return database
      .readFor(entity, (name) => !!this.settings.get(name)!.create)
      .then(() => saveAgain(SAVES))
  }

  /** Notes async work, so that cleanup can wait for the rows that it is still saving. */
  track<T>(work: () => Eventual<T>): Promise<T> {
    const promise = new Promise<T>((resolve) => resolve(work()))
    this.underWay.add(promise)
    return promise.finally(() => this.underWay.delete(promise))
  }

  /** Destroys the created rows, but for the first `keep`. */
  async cleanup(keep = 0): Promise<void> {
    while (this.underWay.size > 0) await Promise.allSettled(this.underWay)
    this.current?.state.forgetSavedRows()
    this.current?.database?.forget()
    await this.created.run(keep)
  }

  reset(): void {
    // Rows that are under way still need the session's libraries.
    if (this.underWay.size === 0 && !this.current?.state.depth) this.current?.state.session.close()
    this.current = undefined
  }

  private get generation(): Generation {
    if (this.current) return this.current
    const { reuse = false, indexOf, adapter } = this.options
    const makeRelated = (entity: string, request: Request): Eventual<Call> => {
      const settings = this.settings.get(entity)!
      const { mode } = request.from
      return this.make(
        settings,
        mode === 'create' && !this.canSave(settings) ? 'buildAsync' : mode,
        { request },
        generation,
      )
    }
    const state = new FactoryState(this.model, { reuse, indexOf, makeRelated })
    state.keepsAll ||= !!adapter
    state.session.context.factories ??= this.factories
    const database = adapter && new Database(adapter.store(this.model), state)
    const generation: Generation = { state, makers: new WeakMap(), database }
    return (this.current = generation)
  }

  private makeOnce(
    settings: FactorySettings,
    mode: Mode,
    extras: Extras,
    generation: Generation,
  ): Eventual<Call> {
    const { state } = generation
    const maker = this.makerOf(settings.schema, generation)
    const gather = (): Overrides =>
      new Overrides(settings, maker.schema, state, mode, extras.request).gather(extras)
    const work = (): Eventual<Call> =>
      andThen(acceptedRow(maker, gather, state), ({ call, hooks }) =>
        whileUnderWay(call, state, () => this.finish(call, settings, hooks, maker.run, state)),
      )
    if (state.depth > MAX_DEPTH) {
      const problem = `factories call each other more than ${MAX_DEPTH} deep. Give the inner call an override that ends it.`
      throw new MockerError('LIMIT', problem, { entity: settings.schema.name })
    }
    // The limit on array items is for one row, not for a whole suite.
    if (state.depth++ === 0) state.session.items = 0
    try {
      // A row that has waited goes on at no depth, and may be the caller.
      const nested = state.depth > 1 || this.underWay.size > 0
      return nested ? maker.run.aside(work) : work()
    } finally {
      state.depth--
    }
  }

  private finish(
    call: Call,
    settings: FactorySettings,
    hooks: readonly Hooks[],
    run: FactoryRun,
    state: FactoryState,
  ): Eventual<Call> {
    const keep = (): Call => (state.keep(call), call)
    const { mode, request } = call
    if (mode === 'attributes' || !(hooks.length > 0 || settings.construct || mode === 'create'))
      return keep()
    // Hooks have random numbers of their own, like a field.
    run.random.row(call.index)
    run.random.seek(run.key({ id: '' }, 'hooks'))
    const built = buildRow(call, settings, hooks)
    if (mode !== 'create') return andThen(built, keep)
    const save = async (): Promise<Call> => {
      await saveRow(call, settings, this.created)
      keep()
      for (const saveChild of call.afterSave?.children ?? []) await saveChild()
      call.afterSave?.lists.forEach((relist) => relist())
      return afterSaving(call, hooks)
    }
    if (!request?.child || request.from.mode !== 'create') return andThen(built, save)
    request.from.afterSave!.children.push(() => (rekey(call, state), save()))
    return built
  }
}

/** A row's attributes: the first that the asking relation's `where` function accepts, if it has one. */
function acceptedRow(
  maker: RowMaker,
  gather: () => Overrides,
  state: FactoryState,
  tries = 0,
): Eventual<Overrides> {
  for (; ; tries++) {
    const overrides = gather()
    const { call } = overrides
    const made = whileUnderWay(call, state, () => maker.make(call))
    const { accepts, from } = call.request ?? {}
    if (!accepts) return andThen(made, () => overrides)
    const fits = (): unknown =>
      guarded('where', from!.entity, () => accepts(call.attributes), from!.index)
    if (tries === MAX_TRIES - 1) {
      const problem = `where accepted none of ${MAX_TRIES} new rows of "${call.entity}". Override the relation, or write where as an object.`
      return andThen(made, () => {
        if (fits()) return overrides
        throw new MockerError('NOT_ENOUGH_ROWS', problem, {
          entity: from!.entity,
          row: from!.index,
        })
      })
    }
    if (isThenable(made))
      return andThen(made, () =>
        fits() ? overrides : acceptedRow(maker, gather, state, tries + 1),
      )
    if (fits()) return overrides
  }
}

/** Lets other rows find a row by its key while some work on it goes on. */
function whileUnderWay<T>(call: Call, state: FactoryState, work: () => Eventual<T>): Eventual<T> {
  if (!state.keepsAll) return work()
  const done = (): unknown => state.underWay.delete(call)
  state.underWay.add(call)
  let result: Eventual<T> | undefined
  try {
    result = work()
    return isThenable(result) ? Promise.resolve(result).finally(done) : result
  } finally {
    if (!isThenable(result)) done()
  }
}
