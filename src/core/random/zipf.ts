import type { Random } from './random'

/** A rank from 1 to `size` with chance in proportion to rank ** -s, by rejection-inversion. */
export function zipfRank(random: Random, size: number, s: number): number {
  const t = 1 - s
  const area = (x: number): number => (t ? Math.expm1(t * Math.log(x)) / t : Math.log(x))
  const low = area(1.5) - 1
  const span = area(size + 0.5) - low
  for (;;) {
    const u = low + random.next() * span
    const x = Math.exp(t ? Math.log1p(t * u) / t : u)
    const rank = Math.min(size, Math.round(x) || 1)
    if (rank === 1 || u >= area(rank + 0.5) - rank ** -s) return rank
  }
}
