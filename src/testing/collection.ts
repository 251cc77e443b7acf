import cloneDeep from 'lodash/cloneDeep.js'
import isEqual from 'lodash/isEqual.js'
import { readPath, splitPath, type Path } from '../core/data/path'
import { isObject, isPlain, isThenable, type Plain } from '../core/data/plain'
import { badArgument } from '../core/errors/invalid'
import { MockerError } from '../core/errors/mocker-error'
import { seedKey } from '../core/random/key'
import { Random } from '../core/random/random'
import { checkCount, checkFunction, checkRows } from './arguments'
import { isOtherRow } from './other-row'
import { withPath } from '../core/data/set-path'
import type { Changes } from '../core/types/overrides'

type Test<Row> = (row: Row, index: number) => unknown
type Seed = number | string
type Without<Row, Key extends PropertyKey> = Row extends unknown ? Omit<Row, Key> : never

/**
 * An immutable list of rows. Each step returns a new collection, and each way to read returns
 * copies, so neither the inputs nor an earlier collection ever change.
 *
 * @example
 * const admins: Collection<User> = collection(users).override({ role: 'admin' })
 */
export class Collection<Row> {
  readonly #rows: readonly Row[]

  constructor(rows: readonly Row[]) {
    this.#rows = rows
  }

  /** Appends rows. With a `length`, takes that many, and repeats them if there are too few. */
  add<Added = Row>(rows: readonly Added[], length?: number): Collection<Row | Added> {
    checkRows("add's first argument", rows)
    if (length && rows.length === 0) badArgument('the rows to repeat', 'at least one row', rows)
    return this.generate(length ?? rows.length, (index) => rows[index % rows.length] as Added)
  }

  /** Appends `count` rows from a factory, or from a function of their index among the new rows. */
  generate<Added = Row>(
    count: number,
    source: ((index: number) => Added) | { build(): Added },
  ): Collection<Row | Added> {
    checkCount('the number of rows', count)
    const make = typeof source === 'function' ? source : source?.build && (() => source.build())
    if (!make) badArgument("generate's source", 'a factory or a function', source)
    const added = Array.from({ length: count }, (_, index) => cloneDeep(settled(make(index))))
    return new Collection([...this.#rows, ...added])
  }

  /** Keeps the rows that pass. */
  filter<Kept extends Row>(test: (row: Row, index: number) => row is Kept): Collection<Kept>
  filter(test: Test<Row>): Collection<Row>
  filter(test: Test<Row>): Collection<Row> {
    return new Collection(this.#indexesOf(test).map((index) => this.#rows[index]))
  }

  /** Sets fields: nested, by dotted path, or from a function of the row and its index. */
  override(changes: Changes<Row, [row: Row, index: number]>): Collection<Row> {
    if (!isPlain(changes)) badArgument("override's argument", 'an object of fields', changes)
    return new Collection(this.all().map((row, index) => merged(row, [], changes, index)))
  }

  /** Removes fields. */
  omit<Key extends keyof Row>(...keys: Key[]): Collection<Without<Row, Key>> {
    const rows = this.all()
    for (const row of rows) for (const key of keys.flat()) if (isObject(row)) delete row[key as Key]
    return new Collection(rows as Without<Row, Key>[])
  }

  /** Lets a function change a copy of each row, in place. */
  modify(change: (row: Row, index: number, rows: readonly Row[]) => unknown): Collection<Row> {
    checkFunction("modify's argument", change)
    const rows = this.all()
    rows.forEach((row, index) => {
      const result = settled(change(row, index, rows))
      // One that has changed its row may return anything, such as an item that it took out.
      if (!isPlain(result) || !isOtherRow(result, row) || !isEqual(row, this.#rows[index])) return
      const problem =
        "modify's function returned a new row, which would be lost. Change the row that it is given, or use override."
      throw new MockerError('INVALID_ARGUMENT', problem)
    })
    return new Collection(copies(rows))
  }

  /** Applies `override`, `omit` and `modify` to just the rows that pass, which keep their places. */
  scope<Changed>(
    test: Test<Row>,
    steps: (rows: Collection<Row>) => Collection<Changed>,
  ): Collection<Row | Changed> {
    checkFunction("scope's second argument", steps)
    const indexes = this.#indexesOf(test)
    const changed: unknown = steps(new Collection(indexes.map((index) => this.#rows[index])))
    if (!(changed instanceof Collection) || changed.#rows.length !== indexes.length) {
      const problem = `scope's function must return a collection of the ${indexes.length} rows that it was given. Add and filter outside it.`
      throw new MockerError('INVALID_ARGUMENT', problem)
    }
    const rows: (Row | Changed)[] = this.#rows.slice()
    indexes.forEach((index, i) => (rows[index] = changed.#rows[i]))
    return new Collection(rows)
  }

  all(): Row[] {
    return copies(this.#rows)
  }

  /** As an array's `slice`. */
  slice(start?: number, end?: number): Row[] {
    return copies(this.#rows.slice(start, end))
  }

  first(): Row | undefined {
    return this.slice(0, 1)[0]
  }

  last(): Row | undefined {
    return this.slice(-1)[0]
  }

  /** The first row that passes. */
  one(test: Test<Row>): Row | undefined {
    return this.filter(test).first()
  }

  /** All the rows that pass. */
  where(test: Test<Row>): Row[] {
    return this.filter(test).all()
  }

  /** Up to `count` different rows. The same seed picks the same ones. */
  random(count: number, seed?: Seed): Row[] {
    checkCount('the number of rows', count)
    if (seed !== undefined && typeof seed !== 'string' && !Number.isFinite(seed)) {
      badArgument('seed', 'a number or a string', seed)
    }
    const random = new Random()
    random.seek(seedKey(seed))
    const left = this.#rows.slice()
    const picked: Row[] = []
    while (picked.length < count && left.length > 0) {
      const index = random.below(left.length)
      picked.push(left[index])
      left[index] = left[left.length - 1]
      left.pop()
    }
    return copies(picked)
  }

  /** All the rows in a random order. The same seed gives the same order. */
  shuffled(seed?: Seed): Row[] {
    return this.random(this.#rows.length, seed)
  }

  #indexesOf(test: Test<Row>): number[] {
    checkFunction('the test', test)
    return this.all().flatMap((row, index) => (settled(test(row, index)) ? [index] : []))
  }
}

/** One at a time, so that two rows never share a part. */
function copies<Row>(rows: readonly Row[]): Row[] {
  return rows.map((row) => cloneDeep(row))
}

function settled<T>(value: T): T {
  if (!isThenable(value)) return value
  value.then(undefined, () => {})
  const problem = "A collection's functions cannot be async. Await the values first."
  throw new MockerError('ASYNC_FIELD', problem)
}

function merged<Row>(row: Row, within: Path, changes: Plain, index: number): Row {
  for (const [key, change] of Object.entries(changes)) {
    const own = Object.hasOwn(Object(readPath(row, within)), key)
    const keys = own ? [key] : (splitPath(key) ?? badArgument('a key', 'a field or a path', key))
    const path = [...within, ...keys]
    if (isPlain(change) && isPlain(readPath(row, path))) row = merged(row, path, change, index)
    else {
      const value = typeof change === 'function' ? settled(change(row, index)) : change
      row = withPath(row, path, cloneDeep([value])[0], { path: path.join('.'), row: index }) as Row
    }
  }
  return row
}

/**
 * Starts a pipeline over copies of some rows, or over none.
 *
 * @example
 * collection(users)
 *   .generate(5, f.user)
 *   .scope((user) => user.role === 'admin', (admins) => admins.override({ quota: 0 }))
 *   .shuffled(1)
 */
export function collection<Row = never>(rows: readonly Row[] = []): Collection<Row> {
  checkRows("collection's argument", rows)
  return new Collection(copies<Row>(rows))
}
