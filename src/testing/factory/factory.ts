import { nodesNamed } from '../../core/compile/given'
import { overLimit } from '../../core/compile/run'
import { andThen, inTurn, type Eventual } from '../../core/data/eventual'
import { isPlain, type Plain } from '../../core/data/plain'
import { badArgument } from '../../core/errors/invalid'
import { MockerError } from '../../core/errors/mocker-error'
import { hint } from '../../core/errors/suggest'
import type { TableSchema } from '../../core/plan/table-schema'
import { checkCount } from '../arguments'
import type { Call, Mode } from '../rows/call'
import { guarded } from './guarded'
import { Overrides, type Extras } from './overrides'
import { configured, extended, type FactorySettings } from './settings'
import type { FactorySet } from './factory-set'

/** What stands behind the `Factory` type, which documents its methods. They work without `this`. */
export class RowFactory {
  constructor(
    readonly set: FactorySet,
    readonly settings: FactorySettings,
  ) {}

  readonly use = (...traits: unknown[]): RowFactory => {
    const { settings } = this
    const used = traits.map((trait) => {
      const [name, ...parameters] = Array.isArray(trait) ? trait : [trait]
      if (typeof name !== 'string')
        badArgument('a trait', 'a name, or [name, ...parameters]', trait)
      if (!Object.hasOwn(settings.traits, name)) {
        const problem = `there is no trait "${name}".${hint(name, Object.keys(settings.traits))}`
        throw new MockerError('UNKNOWN_TRAIT', problem, { entity: settings.schema.name })
      }
      if (parameters.length > 0 && typeof settings.traits[name] !== 'function') {
        this.refuse(
          `the trait "${name}" takes no parameters. For several traits, write use("a", "b").`,
        )
      }
      return { name, parameters }
    })
    return this.derive({ used: [...settings.used, ...used] })
  }

  readonly with = (overrides: Plain): RowFactory => {
    this.trial().add(overrides, true)
    const copy = this.set.state.copy({ ...overrides }) as Plain
    return this.derive({ overrides: [...this.settings.overrides, copy] })
  }

  readonly pick = (...names: string[]): RowFactory => {
    const kept = this.known(names)
    const all = this.schema().root.fields?.map(({ key }) => key) ?? []
    return this.omit(...all.filter((key) => !kept.includes(key)))
  }

  readonly omit = (...names: string[]): RowFactory =>
    this.derive({ hidden: [...this.settings.hidden, ...this.known(names)] })

  readonly extend = (fields: unknown, config: unknown = {}): RowFactory => {
    if (!isPlain(fields)) badArgument("extend's argument", 'an object of fields', fields)
    if (!this.schema().root.fields) this.refuse('only a schema of fields can be extended.')
    return this.derive(configured(extended(this.settings, fields), config)).checked()
  }

  readonly attributes = (overrides?: unknown): unknown => this.one('attributes', { overrides })

  readonly build = (overrides?: unknown): unknown => this.one('build', { overrides })

  readonly buildList = (count: unknown, overrides?: unknown): unknown =>
    this.list('build', count, overrides)

  readonly buildAsync = (overrides?: unknown): Promise<unknown> =>
    this.set.track(() => this.one('buildAsync', { overrides }))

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
    return andThen(this.set.make(this.settings, mode, extras), rowOf)
  }

  private list(mode: Mode, count: unknown, overrides: unknown): Eventual<unknown[]> {
    const entity = this.settings.schema.name
    const { maxRows } = this.set.state.session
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
    const { schema } = this.settings
    const cure = `Give it one, as in factories(mock, { ${schema.name}: { create } }), give the factories an adapter, or use buildAsync().`
    return this.set.track(() =>
      this.set.canSave(this.settings) ? work() : this.refuse(`has no create function. ${cure}`),
    )
  }

  private schema(): TableSchema {
    return this.set.makerOf(this.settings.schema).schema
  }

  private trial(): Overrides {
    return new Overrides(this.settings, this.schema(), this.set.state, 'build')
  }

  private known(names: string[]): string[] {
    const all = names.flat()
    for (const name of all) nodesNamed(name, [this.schema().root])
    return all
  }

  private derive(changes: Partial<FactorySettings>): RowFactory {
    return new RowFactory(this.set, { ...this.settings, ...changes })
  }

  private refuse(problem: string): never {
    throw new MockerError('INVALID_ARGUMENT', problem, { entity: this.settings.schema.name })
  }
}

function rowOf({ row }: Call): unknown {
  return row
}
