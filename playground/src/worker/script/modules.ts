import Chance from 'chance'
import RandExp from 'randexp'
import * as core from '../../../../src'
import * as full from '../../../../src/full'
import type { Model, Tables } from '../../../../src/core/types/builder'
import type { LocaleData } from '../../sandbox/protocol'
import { fakerFor } from '../locale'

export type Namespace = Record<string, unknown>

export const MODULE_NAMES = ['mockweave', 'mockweave/full', '@faker-js/faker', 'chance', 'randexp']

/** The modules that a script may import. They note each builder that it makes. */
export class Modules {
  /** For each builder, what it had preloaded when the script first built it, if it did. */
  readonly builders = new Map<Model, Tables | undefined>()

  constructor(private readonly locales: LocaleData) {}

  get(name: string): Namespace | undefined {
    if (name === 'mockweave') return this.#watched(core)
    if (name === 'mockweave/full') return this.#watched(full)
    if (name === 'chance') return { default: Chance, Chance }
    if (name === 'randexp') return { default: RandExp }
    if (name === '@faker-js/faker') return this.#fakers()
    const locale = /^@faker-js\/faker\/locale\/(\w+)$/.exec(name)?.[1]
    return locale ? { faker: fakerFor(locale, this.locales) } : undefined
  }

  /** `faker`, and `fakerDE` and the like, whose locales are asked for only when they are read. */
  #fakers(): Namespace {
    const namespace = { faker: fakerFor('en', this.locales) }
    for (const { code } of LOCALES) {
      const get = (): unknown => fakerFor(code, this.locales)
      Object.defineProperty(namespace, `faker${code.toUpperCase()}`, { get })
    }
    return namespace
  }

  #watched(entry: typeof core | typeof full): Namespace {
    const { builders } = this
    const Base = entry.Mocker as new (options?: core.MockerOptions) => Model
    class Mocker extends Base {
      constructor(options?: core.MockerOptions) {
        super(options)
        builders.set(this, undefined)
      }
    }
    for (const method of ['build', 'buildSync']) {
      Reflect.set(Mocker.prototype, method, function (this: Model, ...args: unknown[]) {
        builders.set(this, builders.get(this) ?? this.DB)
        return Base.prototype[method].apply(this, args)
      })
    }
    const mocker = (options?: core.MockerOptions): Model => new Mocker(options)
    return { ...entry, mocker, Mocker, default: Object.assign(mocker, { mocker, Mocker }) }
  }
}
