import { mix, type Key } from './key'

const ROUNDS = 8

/**
 * Where `position` lands in a shuffle of 0 to `size - 1`, found without storing the shuffle.
 * A Feistel network permutes the smallest square that holds the range, and is applied again
 * until the result is inside the range. Each `salt` gives another shuffle.
 */
export function permute(position: number, size: number, key: Key, salt = 0): number {
  const side = Math.max(4, Math.ceil(Math.sqrt(size)))
  const b = key.b ^ mix(salt)
  let value = position
  do {
    let left = Math.floor(value / side)
    let right = value - left * side
    for (let round = 0; round < ROUNDS; round++) {
      const noise = mix(mix(right + key.a + round * 0x3779b97f) ^ b) >>> 0
      const sum = left + Math.floor((noise / 2 ** 32) * side)
      left = right
      right = sum < side ? sum : sum - side
    }
    value = left * side + right
  } while (value >= size)
  return value
}
