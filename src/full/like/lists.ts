import type { Random } from '../../core/random/random'

/** One of a list's items, from a single draw of 32 bits. */
export function pick<T>(random: Random, list: readonly T[]): T {
  return list[below(random, list.length)]
}

/** A whole number under a `size` that is far less than 2 ** 32. */
export function below(random: Random, size: number): number {
  return Math.floor(((random.bits() >>> 0) / 2 ** 32) * size)
}

/** Two different items of a list. */
export function pickTwo<T>(random: Random, list: readonly T[]): [T, T] {
  const first = below(random, list.length)
  return [list[first], list[(first + 1 + below(random, list.length - 1)) % list.length]]
}

export function lines(text: string): string[] {
  return text.trim().split('\n')
}

/** The groups of lines that blank lines set apart. */
export function blocks(text: string): string[][] {
  return text.trim().split('\n\n').map(lines)
}

/** Puts off making a table until it is first used. */
export function lazy<T>(make: () => T): () => T {
  let value: T | undefined
  return () => (value ??= make())
}
