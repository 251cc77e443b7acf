import { MockerError } from '../errors/mocker-error'
import { show } from '../errors/show'
import { setOwn } from '../data/plain'
import { buildTables, buildTablesSync } from '../rows/build'
import { streamTables } from '../rows/stream'
import type {
  Batch,
  MockerOptions,
  RegisteredGenerator,
  RegisteredSchema,
  StreamOptions,
  Tables,
} from '../types/builder'

export class Mocker {
  DB: Tables = {}
  schemas: RegisteredSchema[] = []
  readonly generators: Record<string, RegisteredGenerator> = {}
  readonly options: MockerOptions

  constructor(options: MockerOptions = {}) {
    this.options = options
  }

  addGenerator(name: string, library: unknown, run?: RegisteredGenerator['run']): this {
    setOwn(this.generators, name, { library, run })
    return this
  }

  schema(name: string, schema: unknown, count?: unknown): this {
    this.schemas.push({ name, schema, count })
    return this
  }

  seed(name: string, rows: readonly unknown[]): this {
    if (typeof name !== 'string' || !Array.isArray(rows)) {
      throw new MockerError(
        'INVALID_ARGUMENT',
        `seed(name, rows) preloads an array of rows, but got ${show(name)} and ${show(rows)}. For repeatable data, use mocker({ seed }).`,
      )
    }
    this.DB = { ...this.DB, [name]: rows.slice() }
    return this
  }

  buildSync(): Tables {
    return buildTablesSync(this)
  }

  build(callback?: (error: Error | null, db?: Tables) => unknown): unknown {
    if (!callback) return new Promise((resolve) => resolve(buildTables(this)))
    let result: Tables | Promise<Tables>
    try {
      result = buildTables(this)
    } catch (error) {
      return callback(error as Error)
    }
    return result instanceof Promise
      ? result.then((db) => callback(null, db), callback)
      : callback(null, result)
  }

  stream(options?: StreamOptions): AsyncGenerator<Batch, void> {
    return streamTables(this, options)
  }

  reset(): this {
    this.DB = {}
    return this
  }

  restart(): this {
    this.schemas = []
    return this.reset()
  }
}

export function mocker(options?: MockerOptions): Mocker {
  return new Mocker(options)
}
