import { MAX_TRIES } from '../../core/compile/retry'
import { MAX_DEPTH } from '../../core/data/copier'
import { isThenable, type Plain } from '../../core/data/plain'
import { MockerError } from '../../core/errors/mocker-error'
import type { Model } from '../../core/types/builder'
import type { Blueprint } from '../rows/blueprint'
import { andThen, type Call, type Eventual, type Mode, type Request } from '../rows/call'
import { generate } from '../rows/generate'
import { Workbench } from '../rows/workbench'
import { Teardown } from '../teardown'
import { guarded } from './guarded'
import { afterSaving, buildRow, saveRow } from './life-cycle'
import { RowOrder, type Extras } from './order'
import type { Recipe } from './recipe'

/** The state behind one set of factories. It makes rows from recipes, and destroys what it saved. */
export class Workshop {
  /** What users hold, which functions also get as `factories` in their context. */
  readonly factories: Plain = {}
  readonly created = new Teardown()
  private readonly underWay = new Set<Promise<unknown>>()
  private current: Workbench | undefined

  constructor(
    readonly model: Model,
    readonly recipes: ReadonlyMap<string, Recipe>,
  ) {}

  get bench(): Workbench {
    if (this.current) return this.current
    const bench: Workbench = new Workbench(this.model, (entity, request) =>
      this.makeRelated(entity, request, bench),
    )
    bench.session.context.factories ??= this.factories
    return (this.current = bench)
  }

  make(recipe: Recipe, mode: Mode, extras: Extras, bench = this.bench): Eventual<Call> {
    // A row that is about to be saved must not find one in `db` that the store lacks.
    if (mode === 'create') {
      for (const [entity, { create }] of this.recipes) if (create) bench.dropUnsavedRows(entity)
    }
    const blueprint = bench.blueprintOf(recipe.schema)
    const order = new RowOrder(recipe, blueprint.part, bench, mode, extras.request)
    const work = (): Eventual<Call> => {
      const made = attributesOf(blueprint, order.gather(extras), bench)
      return andThen(made, (call) => this.finish(call, recipe, order, bench))
    }
    if (bench.depth > MAX_DEPTH) {
      const problem = `factories call each other more than ${MAX_DEPTH} deep. Give the inner call an override that ends it.`
      throw new MockerError('LIMIT', problem, { entity: recipe.schema.name })
    }
    // The limit on array items is for one row, not for a whole suite.
    if (bench.depth++ === 0) bench.session.items = 0
    try {
      // A row that has waited goes on at no depth, and may be the caller.
      const nested = bench.depth > 1 || this.underWay.size > 0
      return nested ? blueprint.run.aside(work) : work()
    } finally {
      bench.depth--
    }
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
    this.current?.forgetSavedRows()
    await this.created.run(keep)
  }

  reset(): void {
    // Rows that are under way still need the session's libraries.
    if (this.underWay.size === 0 && !this.current?.depth) this.current?.session.close()
    this.current = undefined
  }

  private makeRelated(entity: string, request: Request, bench: Workbench): Eventual<Call> {
    const recipe = this.recipes.get(entity)!
    const { mode } = request.from
    const unsaved = mode === 'create' && !recipe.create
    return this.make(recipe, unsaved ? 'buildAsync' : mode, { request }, bench)
  }

  private finish(
    call: Call,
    recipe: Recipe,
    { hooks }: RowOrder,
    bench: Workbench,
  ): Eventual<Call> {
    const keep = (): Call => (bench.keep(call), call)
    const { mode } = call
    if (mode === 'attributes' || !(hooks.length > 0 || recipe.construct || mode === 'create')) {
      return keep()
    }
    // Hooks have random numbers of their own, like a field.
    const run = bench.runOf(call.entity)
    run.random.row(call.index)
    run.random.seek(run.key({ id: '' }, 'hooks'))
    bench.inHooks.add(call)
    const built = andThen(buildRow(call, recipe, hooks), () => bench.inHooks.delete(call))
    if (mode !== 'create') return andThen(built, keep)
    const saved = andThen(built, () => saveRow(call, recipe, this.created))
    return andThen(saved, () => afterSaving(keep(), hooks))
  }
}

/** A row's attributes: the first that the asking relation's `where` function accepts, if it has one. */
function attributesOf(blueprint: Blueprint, order: RowOrder, bench: Workbench): Eventual<Call> {
  const { request } = order
  if (!request?.accepts) return generate(blueprint, order, bench)
  const { entity, index } = request.from
  const fits = (call: Call): unknown =>
    guarded('where', entity, () => request.accepts!(call.attributes), index)
  const from = (tries: number): Eventual<Call> => {
    for (; tries < MAX_TRIES; tries++) {
      const made = generate(blueprint, order, bench)
      if (isThenable(made)) return andThen(made, (call) => (fits(call) ? call : from(tries + 1)))
      if (fits(made as Call)) return made
    }
    const problem = `where accepted none of ${MAX_TRIES} new rows of "${blueprint.part.name}". Override the relation, or write where as an object.`
    throw new MockerError('NOT_ENOUGH_ROWS', problem, { entity, row: index })
  }
  return from(0)
}
