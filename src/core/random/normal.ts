import type { Random } from './random'

/**
 * A standard normal value truncated to [low, high]. It is drawn by rejection, from whichever
 * proposal accepts often for that interval, so a range far out in a tail is as quick as any.
 */
export function truncatedNormal(random: Random, low: number, high: number): number {
  if (high < 0) return -truncatedNormal(random, -high, -low)
  const width = high - low
  for (;;) {
    const u = random.next()
    const v = random.next()
    if (low > 0) {
      const excess = 2 / (low + Math.sqrt(low * low + 4))
      const rate = low + excess
      const step = -Math.log1p(u * Math.expm1(-rate * width)) / rate
      if (!(v > Math.exp(-((step - excess) ** 2) / 2))) return low + step
    } else if (width < 2.5) {
      const z = low + u * width
      if (v <= Math.exp((-z * z) / 2)) return z
    } else {
      const z = Math.sqrt(-2 * Math.log(1 - u)) * Math.cos(2 * Math.PI * v)
      if (z >= low && z <= high) return z
    }
  }
}
