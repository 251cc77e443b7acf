import { mix, type Key } from './key'

/** What an index counts, so that item 1 and the first retry get different numbers. */
export const ITEM = 0x3c6ef372
export const RETRY = 0x510e527f
export const POOL = 0x1f83d9ab

/**
 * A counter-based generator. Its numbers depend only on a field's key and on the scope (the row's
 * index and any array indexes), never on what was drawn for other fields.
 *
 * Released seeded values rest on every constant and operation here.
 */
export class Random {
  scopeA = 0
  scopeB = 0
  private a = 0
  private b = 0

  /** Moves to a row. */
  row(index: number): void {
    this.enter((index / 2 ** 32) | 0, 0x6a09e667, 0, index | 0)
  }

  /** Moves to an item, retry or pool entry inside the scope (a, b). */
  enter(a: number, b: number, kind: number, index: number): void {
    this.scopeB = b ^ mix(a + index + kind)
    this.scopeA = a ^ mix(this.scopeB + kind + 0x5be0cd19)
  }

  /** Moves back to the scope (a, b). */
  leave(a: number, b: number): void {
    this.scopeA = a
    this.scopeB = b
  }

  /** Moves to the start of a field's numbers in this scope. */
  seek(key: Key): void {
    this.a = key.a ^ this.scopeA
    this.b = (key.b + this.scopeB) | 0
  }

  /** 32 random bits, signed. */
  bits(): number {
    this.a = (this.a + 0x9e3779b9) | 0
    return mix(mix(this.a) ^ this.b)
  }

  /** From 0 up to, and never, 1, with 53 random bits. */
  next(): number {
    const high = this.bits()
    return ((high >>> 0) * 2 ** 21 + (mix(high + this.a) >>> 11)) / 2 ** 53
  }

  /** A whole number from 0 to `size - 1`. */
  below(size: number): number {
    return Math.floor(this.next() * size)
  }
}
