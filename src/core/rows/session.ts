import { keyIndex, type Finder } from '../compile/key-index'
import type { Session } from '../compile/types'
import { identity } from '../data/identity'
import { readPath } from '../data/path'
import { getOwn, isObject, setOwn, type Plain } from '../data/plain'
import { A_TIME, toTime } from '../data/time'
import { badArgument, checkOptions } from '../errors/invalid'
import { MockerError } from '../errors/mocker-error'
import { reasonOf } from '../errors/show'
import { warner } from '../errors/warner'
import { generatorView } from '../generators/generator-view'
import { keyedCopy, type KeyedCopy } from '../generators/keyed'
import { ownDescriptor } from '../generators/library'
import { seedKey } from '../random/key'
import { Random } from '../random/random'
import type { Model, Tables } from '../types/builder'

const SEEDED_REF_TIME = Date.UTC(2025, 0, 1)
/** Under this key a library keeps a function that gives what the context has under its name. */
const IN_CONTEXT = Symbol.for('mockweave.inContext')
const MAX_ROWS = 10_000_000

/** Sets up one build: its random numbers, its libraries, and working copies of its tables. */
export function openSession(model: Model, async: boolean): Session {
  const { options, generators } = model
  checkOptions(options, 'mocker', ['seed', 'refDate', 'strict', 'maxRows', 'database', 'onWarning'])
  const { seed, refDate, maxRows = MAX_ROWS } = options
  const seeded = seed !== undefined
  if (seeded && typeof seed !== 'string' && !Number.isFinite(seed))
    badArgument('seed', 'a number or a string', seed)
  if (typeof maxRows !== 'number' || !(maxRows >= 0))
    badArgument('maxRows', 'a number of rows', maxRows)
  const refTime = refDate === undefined ? (seeded ? SEEDED_REF_TIME : Date.now()) : toTime(refDate)
  if (Number.isNaN(refTime)) badArgument('refDate', A_TIME, refDate)

  const tables = workingTables(model)
  const random = new Random()
  const key = seedKey(seed)
  const copies: KeyedCopy[] = []
  const keyed: string[] = []
  const libraries: Plain = {}
  const views: Plain = {}
  for (const name of Object.keys(generators)) {
    const { library, run } = generators[name]
    if (run != null && typeof run !== 'function')
      badArgument(`the run of "${name}"`, 'a function', run)
    const copy = seeded ? keyedCopy(library, random, refTime) : undefined
    if (copy) {
      copies.push(copy)
      if (!copy.extended) keyed.push(name)
    }
    if (ownDescriptor(generators, name)) keyed.push(name)
    setOwn(libraries, name, copy ? copy.library : library)
    setOwn(views, name, generatorView(libraries[name], run))
  }

  let unseeded = seeded
  const indexes = new Map<string, Finder>()
  const session: Session = {
    random,
    key,
    async,
    tables,
    libraries,
    keyed,
    refTime,
    refDate: new Date(refTime),
    strict: !!options.strict,
    seeded,
    current: undefined,
    finder(table, path, once) {
      const rows = getOwn(tables, table) ?? []
      if (once)
        return (value) => rows.find((row) => identity(readPath(row, path)) === identity(value))
      const name = `${table}\0${path}`
      return indexes.get(name) ?? indexes.set(name, keyIndex(rows, path)).get(name)!
    },
    maxRows,
    rows: 0,
    items: 0,
    leaks: 0,
    warn: warner(options),
    context: Object.assign(
      {
        object: {},
        index: 0,
        parent: undefined,
        item: undefined,
        random: () => random.next(),
        refDate: new Date(refTime),
      },
      libraries,
      { generators: views, db: tables, DB: tables },
    ),
    seedLibraries() {
      if (!unseeded) return
      unseeded = false
      for (const { library } of Object.values(generators)) {
        const seedable = library as { seed?: unknown } | undefined
        try {
          if (typeof seedable?.seed === 'function') seedable.seed(key.a >>> 0)
        } catch (cause) {
          throw new MockerError('FIELD_FAILED', `A generator's seed() failed: ${reasonOf(cause)}`, {
            cause,
          })
        }
      }
    },
    close() {
      for (const copy of copies.splice(0)) copy.release()
    },
  }
  for (const name of keyed) {
    const inContext = (generators[name].library as Record<symbol, unknown>)[IN_CONTEXT]
    if (typeof inContext === 'function')
      session.context[name] = views[name] = inContext(session, generators)
  }
  return session
}

/** Copies of the tables to append to, so that a failed build changes nothing. */
function workingTables({ DB, schemas }: Model): Tables {
  if (!isObject(DB)) badArgument('DB', 'an object of tables', DB)
  const tables = { ...DB }
  for (const { name } of schemas) {
    const rows = getOwn(DB, name) ?? []
    if (!Array.isArray(rows)) badArgument(`DB.${name}`, 'an array of rows', rows)
    setOwn(tables, name, rows.slice())
  }
  return tables
}
