import { badArgument, checkOptions } from '../errors/invalid'
import { MockerError } from '../errors/mocker-error'
import { show } from '../errors/show'
import { isObject, setOwn } from '../data/plain'
import { buildTables, buildTablesSync } from '../rows/build'
import { streamTables } from '../rows/stream'
import type {
  MockerOptions,
  RegisteredGenerator,
  RegisteredSchema,
  StreamOptions,
  Tables,
} from '../types/builder'
import type { BatchOf, Db, Recorded } from '../types/db'
import type { Declared, EntityOf } from '../types/entity'
import type { WithGenerator } from '../types/library'
import type { Empty, Loose, LooseTables } from '../types/loose'
import type { ContextOf, Count, ListedCount, Schema } from '../types/schema'

/** A build is synchronous unless a field is async. A callback that gives nothing is loose. */
type CallbackResult<Result> = [Result] extends [void] ? Loose : Result | Promise<Awaited<Result>>

/**
 * Builds a database from named schemas. Methods change the builder and return it. Chained calls
 * also record its entities and generators in the type parameters, from which rows are inferred.
 * Every builder is assignable to a bare `Mocker`.
 *
 * @example
 * const db = new Mocker({ seed: 1 }).schema('user', { id: { incrementalId: 1 } }, 10).buildSync()
 */
export class Mocker<
  // eslint-disable-next-line @typescript-eslint/ban-ts-comment
  /** @ts-ignore The compiler cannot prove variance through inferred rows. */
  in Entities = never,
  out Generators = Empty,
> {
  /** For the compiler only: it does not exist at run time. */
  declare readonly '~types': Recorded<Entities, Generators>
  /** The tables built or preloaded so far. */
  DB: LooseTables = {}
  /** The registered schemas, in order. */
  schemas: RegisteredSchema[] = []
  /** The registered libraries, by name. */
  readonly generators: Record<string, RegisteredGenerator> = {}
  /** The options that the builder was made with. */
  readonly options: MockerOptions

  constructor(options: MockerOptions = {}) {
    this.options = options
  }

  /**
   * Registers a library, which fields then name as a key. `run` replaces the default call, which
   * reads the field's input as a path in the library.
   *
   * @example
   * mocker()
   *   .addGenerator('faker', faker)
   *   .addGenerator('upper', null, (_, text: string) => text.toUpperCase())
   *   .schema('user', { name: { faker: 'person.firstName()' }, code: { upper: 'a' } }, 10)
   */
  addGenerator<Name extends string, Library, Input = Loose, Output = never>(
    name: Name,
    library: Library,
    run?: (library: Library, input: Input, context: ContextOf<never, Generators>) => Output,
  ): Mocker<Entities, WithGenerator<Generators, Name, Library, Input, Output>>
  addGenerator(name: string, library: unknown, run?: (...args: Loose[]) => unknown): unknown {
    setOwn(this.generators, name, { library, run })
    return this
  }

  /**
   * Registers an entity, in any order. The same name twice appends to one table. With no count it
   * makes no rows, which suits factories.
   *
   * @example
   * mocker()
   *   .schema('user', { id: { incrementalId: 1 } }, 10)
   *   .schema('post', { authorId: { parent: 'id' } }, { per: 'user', min: 0, max: 3 })
   */
  schema<
    Name extends string,
    const Fields extends Schema<Entities, Generators>,
    const Rows extends Count<Entities> | undefined,
  >(
    name: Name,
    schema: Fields,
    count?:
      | (Rows & { rows?: undefined })
      | NoInfer<ListedCount<Entities, Generators, Name, Fields, Rows>>,
  ): Mocker<Entities | EntityOf<Name, Fields, Rows>, Generators>
  schema(name: string, schema: unknown, count?: unknown): unknown {
    this.schemas.push({ name, schema, count })
    return this
  }

  /**
   * Preloads a table. A schema of that name appends to it. For repeatable data, see the `seed`
   * option of `mocker()`.
   *
   * @example
   * mocker().seed('country', [{ code: 'NO' }, { code: 'PE' }])
   */
  seed<Name extends string, Row>(
    name: Name,
    rows: readonly Row[],
  ): Mocker<Entities | EntityOf<Name, Declared<Row>>, Generators>
  seed(name: string, rows: readonly unknown[]): unknown {
    if (typeof name !== 'string' || !isObject(rows)) {
      throw new MockerError(
        'INVALID_ARGUMENT',
        `seed(name, rows) preloads an array of rows, but got ${show(name)} and ${show(rows)}. For repeatable data, use mocker({ seed }).`,
      )
    }
    this.DB = { ...this.DB, [name]: Array.isArray(rows) ? rows.slice() : (rows as never) }
    return this
  }

  /**
   * Stops inferring types: every row of this chain is `any`, as in mocker-data-generator. It changes
   * nothing at run time.
   *
   * @example
   * const { user } = mocker().loose().schema('user', schema, 3).buildSync()
   * user[0].extra = 1
   */
  loose(): Mocker<Loose, Generators> {
    return this as never
  }

  /**
   * Builds the database. Building again appends. Async fields need `build()`.
   *
   * @example
   * const { user } = mock.buildSync()
   */
  buildSync(): Db<Entities, Generators>
  buildSync(): unknown {
    return buildTablesSync(this)
  }

  /**
   * Builds the database, awaiting async fields in order.
   *
   * @example
   * const { user } = await mock.build()
   */
  build(): Promise<[Entities] extends [never] ? Loose : Db<Entities, Generators>>
  /**
   * Builds the database and calls `callback` once, synchronously unless a field is async. After an
   * error there is no `db`. Returns what the callback returns.
   *
   * @example
   * mock.build((error, db) => console.log(error ?? db.user))
   */
  build<Result>(
    callback: (error: Error | null, db: Db<Entities, Generators>) => Result,
  ): CallbackResult<Result>
  /** The same, for a callback that declares its own type for `db`, or that may be missing. */
  build(callback?: (error: Error | null, db?: Loose) => unknown): Loose
  build(callback?: (error: Error | null, db?: Loose) => unknown): unknown {
    if (!callback) return new Promise((resolve) => resolve(buildTables(this)))
    if (typeof callback !== 'function') badArgument("build's argument", 'a callback', callback)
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

  /**
   * Yields the rows of `buildSync()` in batches, keeping only what later entities need.
   *
   * @example
   * for await (const { entity, rows } of mock.stream({ batchSize: 500 })) await save(entity, rows)
   */
  stream(options?: StreamOptions): AsyncGenerator<BatchOf<Entities, Generators>, void>
  stream(options?: StreamOptions): AsyncGenerator<unknown, void> {
    checkOptions(options, 'stream', ['batchSize', 'shard', 'signal'])
    return streamTables(this, options)
  }

  /**
   * Empties the database, preloaded rows included, and keeps the schemas.
   *
   * @example
   * const fresh = mock.reset().buildSync()
   */
  reset(): this {
    this.DB = {}
    return this
  }

  /**
   * Empties the database and the schemas, and keeps the generators.
   *
   * @example
   * mock.restart().schema('tag', { values: ['a', 'b'] }, 5)
   */
  restart(): Mocker<never, Generators> {
    this.schemas = []
    return this.reset()
  }
}

/**
 * Starts a builder.
 *
 * @example
 * const db = mocker({ seed: 42 })
 *   .schema('user', { id: { incrementalId: 1 }, role: { values: ['admin', 'member'] } }, 100)
 *   .buildSync()
 */
export function mocker(options?: MockerOptions): Mocker {
  return new Mocker(options)
}
