import { getOwn, type Plain } from '../../core/data/plain'
import { columnOf, type Shape } from '../../import/model/shape'
import type { DialectName } from '../../sql/session'
import { cluesIn, guessesFor, valueNear, type Clues } from './guesses'
import type { Verdict } from './verdict'

/** A change to a row, as the values that it replaces. `undefined` asks for the default. */
type Move = (row: Plain) => Plain

/** Offers a row to the database. Nothing means that it was taken. */
export type Offer = (row: Plain) => Promise<Verdict | undefined>

/** Tries at one row, and among them those for a duplicate, which is cheaper to draw again. */
const BUDGET = 600
const FOR_DUPLICATE = 12
const MIXES = 250

/**
 * Searches for the least change after which the database takes a refused row. It changes only the
 * columns that a refusal points at, and remembers what worked, so that later rows need one try.
 */
export class Repairer {
  /** Rows of the same model, from which values are borrowed. */
  donors: Plain[] = []
  private readonly learned = new Map<string, Move[]>()
  private readonly clues = new Map<string, Clues>()
  private readonly shape: Shape
  private readonly dialect: DialectName
  /** The columns that must stay as they are. */
  private readonly fixed: string[]
  private state = 1
  private budget = 0

  constructor(shape: Shape, dialect: DialectName, fixed: string[]) {
    this.shape = shape
    this.dialect = dialect
    this.fixed = fixed
  }

  /** The row as it was taken; nothing if none was found. */
  repair(row: Plain, verdict: Verdict, offer: Offer, persist: boolean): Promise<Plain | undefined> {
    this.budget = verdict.kind === 'duplicate' && !persist ? FOR_DUPLICATE : BUDGET
    return this.search(row, verdict, offer, this.fixed, new Set([verdict.id]))
  }

  /** The changes that mended each kind of refusal, all at once. */
  anticipate(row: Plain, ids: string[]): Plain {
    const moves = ids.flatMap((id) => this.learned.get(id)?.[0] ?? [])
    return moves.reduce((mended, move) => ({ ...mended, ...move(mended) }), row)
  }

  private async search(
    row: Plain,
    verdict: Verdict,
    offer: Offer,
    locked: string[],
    path: Set<string>,
  ): Promise<Plain | undefined> {
    const tried = new Set<string>()
    const explored = new Set(path)
    for (const move of this.movesFor(verdict, locked)) {
      const patch = move(row)
      const changed = Object.keys(patch).filter((name) => patch[name] !== getOwn(row, name))
      const key = changed.map((name) => `${name}=${textOf(patch[name])}`).join()
      if (changed.length === 0 || tried.has(key) || changed.some((it) => locked.includes(it)))
        continue
      if (this.budget-- <= 0) return undefined
      tried.add(key)
      let taken: Plain | undefined = { ...row, ...patch }
      const next = await offer(taken)
      if (next) {
        // Another refusal may have been waiting behind this one, or the change may have caused it.
        const unexplained = next.kind === 'other' && next.clues.length === 0
        const blamed = unexplained ? next.suspects : (next.named ?? [])
        if (explored.has(next.id) || blamed.some((it) => changed.includes(it))) continue
        explored.add(next.id)
        const deeper = new Set([...path, next.id])
        taken = await this.search(taken, next, offer, [...locked, ...changed], deeper)
      }
      if (!taken) continue
      const known = this.learned.get(verdict.id) ?? []
      this.learned.set(verdict.id, [move, ...known.filter((it) => it !== move)].slice(0, 8))
      return taken
    }
    return undefined
  }

  /** What worked before; then one column at a time, mildest first; then several at once. */
  private *movesFor(verdict: Verdict, locked: string[]): Generator<Move> {
    yield* this.learned.get(verdict.id) ?? []
    yield* this.solutions(verdict)
    const suspects = verdict.suspects.filter((name) => !locked.includes(name))
    const choices = suspects.map((name) => this.choicesFor(name, verdict)).filter((it) => it.length)
    const all =
      (moves: Move[]): Move =>
      (row) =>
        Object.assign({}, ...moves.map((it) => it(row)))
    const singles = (from: number, to: number): Move[] =>
      Array.from({ length: to - from }, (_, i) =>
        choices.flatMap((it) => it[from + i] ?? []),
      ).flat()
    yield* singles(0, 5)
    if (choices.length > 1) {
      for (let rank = 0; rank < 5; rank++) yield all(choices.flatMap((it) => it[rank] ?? []))
      yield all(suspects.flatMap((name) => this.blank(name).slice(0, 1)))
    }
    const rest = singles(5, Math.max(5, ...choices.map((it) => it.length)))
    for (let i = 0; i < Math.max(rest.length, choices.length > 1 ? MIXES : 0); i++) {
      if (rest[i]) yield rest[i]
      if (choices.length < 2) continue
      // The mild choices are the likelier.
      const some = choices.filter(() => this.random() < 0.7)
      yield all(some.map((it) => it[Math.floor(this.random() ** 3 * it.length)]))
    }
  }

  /** For a column that is compared with a formula: its value, and a step to either side of it. */
  private solutions({ equations = [] }: Verdict): Move[] {
    const { table, links } = this.shape
    const own = equations.filter((it) => !links.some(({ columns }) => columns.includes(it.column)))
    return [0, 1, -1].flatMap((steps) =>
      own.map(({ column: name, valueIn }): Move => (row) => {
        const { type, generated } = columnOf(table, name)
        const value = generated ? undefined : valueNear(valueIn(row), steps, type)
        return value === undefined ? {} : { [name]: value }
      }),
    )
  }

  private choicesFor(name: string, verdict: Verdict): Move[] {
    const { table, links } = this.shape
    const column = table.columns.find((it) => it.name === name)
    if (!column || column.generated) return []
    if (column.default?.kind === 'increment')
      return verdict.kind === 'duplicate' ? this.blank(name) : []
    const own = links.filter(({ columns }) => columns.includes(name))
    // The columns of a foreign key come from one row.
    const together = [...new Set([name, ...own.flatMap((it) => (it.guessed ? [] : it.columns))])]
    const borrow: Move = () => {
      const donors = this.donors.filter((donor) => getOwn(donor, name) != null)
      const donor = donors[Math.floor(this.random() * donors.length)]
      return donor ? Object.fromEntries(together.map((it) => [it, getOwn(donor, it)])) : {}
    }
    const mild = [
      borrow,
      (row: Plain) => borrow(row),
      ...this.blank(name),
      (row: Plain) => borrow(row),
    ]
    const again = Array.from({ length: 8 }, (): Move => (row) => borrow(row))
    const twins = table.columns
      .filter((it) => it !== column && verdict.suspects.includes(it.name))
      .filter((it) => it.type.kind === column.type.kind && verdict.kind === 'check')
      .map((it): Move => (row) => ({ [name]: getOwn(row, it.name) }))
    if (own.some(({ guessed }) => !guessed)) return [...mild, ...twins, ...again]
    const guesses = guessesFor(column, this.cluesOf(verdict)).map((guess): Move => (row) => ({
      [name]: guess(getOwn(row, name), this.random),
    }))
    return [...mild, ...twins, ...guesses, ...again]
  }

  private cluesOf({ id, clues }: Verdict): Clues {
    if (!this.clues.has(id)) this.clues.set(id, cluesIn(clues, this.dialect))
    return this.clues.get(id)!
  }

  private blank(name: string): Move[] {
    const column = this.shape.table.columns.find((it) => it.name === name)
    if (!column || column.generated) return []
    return [
      ...(column.nullable ? [() => ({ [name]: null })] : []),
      // A trigger may fill a column that has no default.
      () => ({ [name]: undefined }),
    ]
  }

  /** Park and Miller's generator: a seeded fill must make the same repairs. */
  private readonly random = (): number =>
    (this.state = (this.state * 48271) % 2147483647) / 2147483647
}

const textOf = (value: unknown): string =>
  `${JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? `${item}` : item))}`
