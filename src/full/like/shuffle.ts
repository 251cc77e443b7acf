import { mix, type Key } from '../../core/random/key'

/** The most things that can be shuffled. */
export const MAX_SHUFFLED = 2 ** 30

/**
 * Where `position` lands in a shuffle of 0 to `size - 1`. Every step is a bijection on the least
 * power of two that holds the range, and they are repeated until the result is inside it. A row
 * needs several shuffles, and this takes a tenth of the time of the core's `permute`.
 */
export function shuffle(position: number, size: number, key: Key, salt: number): number {
  const bits = 32 - Math.clz32((size - 1) | 15)
  const mask = (1 << bits) - 1
  const half = (bits + 1) >> 1
  const a = mix(key.a + salt)
  const b = mix(key.b ^ a)
  let x = position
  do {
    x = Math.imul(x ^ a, 0x9e3779b1) & mask
    x = Math.imul((x ^ (x >>> half)) + b, 0x85ebca6b) & mask
    x = Math.imul(x ^ (x >>> half) ^ (a >>> 11), 0xc2b2ae35) & mask
    x = Math.imul((x ^ (x >>> half)) + (b >>> 11), 0x27d4eb2f) & mask
    x ^= x >>> half
  } while (x >= size)
  return x
}
