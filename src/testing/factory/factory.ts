import { overLimit } from '../../core/compile/run'
import { isPlain, type Plain } from '../../core/data/plain'
import { badArgument } from '../../core/errors/invalid'
import { MockerError } from '../../core/errors/mocker-error'
import type { TableSchema } from '../../core/plan/table-schema'
import { checkCount, hint } from '../arguments'
import { andThen, inTurn, type Call, type Eventual, type Mode } from '../rows/call'
import { nodesNamed } from '../rows/overrides'
import { guarded } from './guarded'
import { RowOrder, type Extras } from './order'
import { configured, extended, type Recipe } from './recipe'
import type { Workshop } from './workshop'

/** What stands behind the `Factory` type, which documents its methods. They work without `this`. */
export class RowFactory {
  constructor(
    readonly workshop: Workshop,
    readonly recipe: Recipe,
  ) {}

  readonly use = (...traits: unknown[]): RowFactory => {
    const { recipe } = this
    const used = traits.map((trait) => {
      const [name, ...parameters] = Array.isArray(trait) ? trait : [trait]
      if (typeof name !== 'string')
        badArgument('a trait', 'a name, or [name, ...parameters]', trait)
      if (!Object.hasOwn(recipe.traits, name)) {
        const problem = `there is no trait "${name}".${hint(name, Object.keys(recipe.traits))}`
        throw new MockerError('UNKNOWN_TRAIT', problem, { entity: recipe.schema.name })
      }
      if (parameters.length > 0 && typeof recipe.traits[name] !== 'function') {
        this.refuse(
          `the trait "${name}" takes no parameters. For several traits, write use("a", "b").`,
        )
      }
      return { name, parameters }
    })
    return this.derive({ used: [...recipe.used, ...used] })
  }

  readonly with = (overrides: Plain): RowFactory => {
    this.trial().add(overrides, true)
    const copy = this.workshop.bench.valueOf({ value: { ...overrides }, shared: true }) as Plain
    return this.derive({ overrides: [...this.recipe.overrides, copy] })
  }

  readonly pick = (...names: string[]): RowFactory => {
    const kept = this.known(names)
    const all = this.part().root.fields?.map(({ key }) => key) ?? []
    return this.omit(...all.filter((key) => !kept.includes(key)))
  }

  readonly omit = (...names: string[]): RowFactory =>
    this.derive({ hidden: [...this.recipe.hidden, ...this.known(names)] })

  readonly extend = (fields: unknown, config: unknown = {}): RowFactory => {
    if (!isPlain(fields)) badArgument("extend's argument", 'an object of fields', fields)
    if (!this.part().root.fields) this.refuse('only a schema of fields can be extended.')
    return this.derive(configured(extended(this.recipe, fields), config)).checked()
  }

  readonly attributes = (overrides?: unknown): unknown => this.one('attributes', { overrides })

  readonly build = (overrides?: unknown): unknown => this.one('build', { overrides })

  readonly buildList = (count: unknown, overrides?: unknown): unknown =>
    this.list('build', count, overrides)

  readonly buildAsync = (overrides?: unknown): Promise<unknown> =>
    this.workshop.track(() => this.one('buildAsync', { overrides }))

  readonly create = (overrides?: unknown): Promise<unknown> =>
    this.saving(() => this.one('create', { overrides }))

  readonly createList = (count: unknown, overrides?: unknown): Promise<unknown> =>
    this.saving(() => this.list('create', count, overrides))

  /** Itself, once its schema, traits and required fields are known to be sound. */
  checked(): this {
    this.trial().check()
    return this
  }

  private one(mode: Mode, extras: Extras): Eventual<unknown> {
    return andThen(this.workshop.make(this.recipe, mode, extras), rowOf)
  }

  private list(mode: Mode, count: unknown, overrides: unknown): Eventual<unknown[]> {
    const entity = this.recipe.schema.name
    const { maxRows } = this.workshop.bench.session
    checkCount(`the number of "${entity}" rows`, count)
    if (count > maxRows)
      throw new MockerError('LIMIT', overLimit(count, 'rows', maxRows), { entity })
    if (Array.isArray(overrides) && overrides.length > count) {
      this.refuse(
        `there are overrides for ${overrides.length} rows, but the count is ${count}. Raise it.`,
      )
    }
    const forRow = (index: number): unknown => {
      if (typeof overrides !== 'function')
        return Array.isArray(overrides) ? overrides[index] : overrides
      return guarded('the function of overrides', entity, () => overrides(index))
    }
    const shared = isPlain(overrides)
    return inTurn(count, (index) => this.one(mode, { overrides: forRow(index), shared }))
  }

  private saving(work: () => unknown): Promise<unknown> {
    const { create, schema } = this.recipe
    const cure = `Give it one, as in factories(mock, { ${schema.name}: { create } }), or use buildAsync().`
    return this.workshop.track(() =>
      create ? work() : this.refuse(`has no create function. ${cure}`),
    )
  }

  private part(): TableSchema {
    return this.workshop.bench.blueprintOf(this.recipe.schema).part
  }

  private trial(): RowOrder {
    return new RowOrder(this.recipe, this.part(), this.workshop.bench, 'build', undefined)
  }

  private known(names: string[]): string[] {
    const all = names.flat()
    for (const name of all) nodesNamed(name, [this.part().root])
    return all
  }

  private derive(changes: Partial<Recipe>): RowFactory {
    return new RowFactory(this.workshop, { ...this.recipe, ...changes })
  }

  private refuse(problem: string): never {
    throw new MockerError('INVALID_ARGUMENT', problem, { entity: this.recipe.schema.name })
  }
}

function rowOf({ row }: Call): unknown {
  return row
}
