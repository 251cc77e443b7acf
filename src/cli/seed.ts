import { randomInt } from 'node:crypto'

/** For a run that was given none, so that it can be repeated all the same. */
export const pickSeed = (): number => randomInt(1, 1_000_000_000)

export const seedNotice = (seed: number | string): string =>
  `Picked a seed. To get this data again: --seed ${seed}`
