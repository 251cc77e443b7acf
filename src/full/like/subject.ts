import type { Run } from '../../core/compile/types'
import { readPath } from '../../core/data/path'
import type { Plain } from '../../core/data/plain'
import type { Key } from '../../core/random/key'
import { Random } from '../../core/random/random'
import type { Cast } from './cast'
import { cut } from './fit'
import type { Draw } from './kind'
import type { Locale } from './locale/locale'
import type { Request } from './request'
import { MAX_SHUFFLED, shuffle } from './shuffle'
import { isFirstDraw, numberOf, placeOf } from './turn'

/** Sets these numbers apart from those of items, retries and pools. */
const TRAITS = 0x2b992ddf
const SHUFFLE = 99
const PICKS = 100
const PROSE_TRIES = 16

/**
 * One person, place or thing of the row or item being made. It is a function of the run's scope
 * alone, so every field finds the same one, whichever comes first and in whichever pass.
 */
export class Subject implements Draw {
  readonly locale: Locale
  readonly refTime: number
  readonly key: Key
  given: Plain | undefined
  turn = -1
  protected readonly run: Run
  protected readonly cast: Cast
  protected scopeA = 0
  protected scopeB = 0
  private readonly random = new Random()
  private core: unknown
  private attempt = 0
  private inShuffle = false
  private spare = ''
  /** The scope in focus. With `given` set to null, `focus` chooses again. */
  protected held: { a: number; b: number; given: unknown } = { a: 0, b: 0, given: null }

  constructor(run: Run, cast: Cast) {
    this.run = run
    this.cast = cast
    this.locale = cast.locale
    this.refTime = run.session.refTime
    this.key = run.key(cast)
  }

  get number(): string {
    return numberOf(this.run) + this.spare
  }

  /** Says a handle that has been found taken so many times. */
  renumbered<T>(taken: number, say: () => T): T {
    if (taken === 0) return say()
    this.spare = `${taken}`
    try {
      return say()
    } finally {
      this.spare = ''
    }
  }

  get alone(): boolean {
    return this.inShuffle && !this.spare
  }

  numbers(trait: number): Random {
    const { random } = this
    random.enter(this.scopeA, this.scopeB, TRAITS, this.attempt * 128 + trait)
    random.seek(this.key)
    return random
  }

  shuffled(things: number, turn = this.turn, salt = 0): number {
    const size = Math.min(things, MAX_SHUFFLED)
    if (this.turn < 0) return this.numbers(SHUFFLE).below(size)
    const round = Math.floor(turn / size)
    if (round > 0) this.inShuffle = false
    return shuffle(turn - round * size, size, this.key, round * 2 + salt)
  }

  /** Moves to the subject of the run's scope. */
  focus(): void {
    const { held, run } = this
    const { scopeA, scopeB } = run.random
    const isSame = held.a === scopeA && held.b === scopeB && held.given === run.given
    // A given function's value is known only once it has run.
    if (isSame && !run.draft?.open) return
    held.a = scopeA
    held.b = scopeB
    held.given = run.given
    this.given = run.given && this.givenIn(run.given)
    this.choose(scopeA, scopeB)
  }

  /** One of its values. Prose is drawn from the numbers of the field that asks. */
  say({ path, max }: Request): unknown {
    const { core } = this
    if (path.is === 'value') return path.make(core, this)
    if (path.is === 'trait') {
      const text = path.make(core, this)
      return text.length <= max ? text : cut(path.short?.(core, max) ?? text, max)
    }
    if (path.is !== 'prose') return cut(path.make(core, this, max), max)
    for (let tries = 1; ; tries++) {
      const text = path.make(core, this.run.random)
      const kept = cut(text, max)
      if (kept === text || /[.!?]$/.test(kept) || tries === PROSE_TRIES) return kept
    }
  }

  /** Chooses the first subject of a scope that fits every `maxLength`, or else its first. */
  protected choose(scopeA: number, scopeB: number): void {
    this.scopeA = scopeA
    this.scopeB = scopeB
    const turn = isFirstDraw(this.run, scopeA, scopeB) ? placeOf(this.run) : -1
    for (let attempt = 0; attempt < PICKS; attempt++) {
      this.draw(attempt, attempt === 0 ? turn : -1)
      if (this.fits()) return
    }
    this.draw(0, turn)
  }

  private draw(attempt: number, turn: number): void {
    const { given, cast } = this
    this.attempt = attempt
    this.turn = turn
    // Rows that were there before may have come from another shuffle.
    this.inShuffle = turn >= 0 && this.run.start === 0
    if (given && cast.kind.naming.some((name) => name in given)) this.inShuffle = false
    this.core = cast.kind.choose(this)
  }

  private fits(): boolean {
    for (const { name, path, max } of this.cast.limits) {
      if (path.is !== 'trait' || this.given?.[name] !== undefined) continue
      if (path.make(this.core, this).length > max) return false
    }
    return true
  }

  private givenIn(row: Plain): Plain | undefined {
    let given: Plain | undefined
    for (const { at, name } of this.cast.members) {
      const value = readPath(row, at)
      if (value != null) (given ??= {})[name] ??= value
    }
    return given
  }
}
