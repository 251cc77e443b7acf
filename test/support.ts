import { mocker, MockerError } from 'mockweave'

/** A builder that the tests can hand anything, wrong schemas included. */
export const loose = (options?: object): any => mocker(options)

/** The rows of one seeded entity. */
export const rowsOf = (schema: unknown, count: unknown = 1, seed: number | string = 1): any[] =>
  loose({ seed }).schema('row', schema, count).buildSync().row

/** The values of one seeded field. */
export const valuesOf = (field: unknown, count = 1, seed: number | string = 1): any[] =>
  rowsOf({ field }, count, seed).map((row) => row.field)

export const pluck = (rows: any[], key: string) => rows.map((row) => row[key])

export const distinct = (values: unknown[]) => new Set(values.map((v) => JSON.stringify(v))).size

/** The share of the values that pass. */
export const share = (values: any[], test: (value: any) => boolean) =>
  values.filter(test).length / values.length

/** The MockerError that the work throws. */
export function failureOf(work: () => unknown): MockerError {
  try {
    work()
  } catch (error) {
    if (error instanceof MockerError) return error
    throw error
  }
  throw new Error('Nothing was thrown.')
}

/** A stream's rows, by entity. */
export async function collect(stream: AsyncIterable<{ entity: string; rows: unknown[] }>) {
  const db: Record<string, any[]> = {}
  for await (const { entity, rows } of stream) db[entity] = (db[entity] ?? []).concat(rows)
  return db
}

/**
 * How far the counts of these values are from the expected shares, in standard deviations of the
 * chi-squared statistic. Under 4 is chance.
 */
export function misfit(values: unknown[], shares: number[]) {
  const counts = shares.map(() => 0)
  for (const value of values) counts[value as number]++
  const chi = shares.reduce(
    (sum, p, i) => sum + (counts[i] - p * values.length) ** 2 / (p * values.length),
    0,
  )
  const freedom = shares.length - 1
  return counts.length > shares.length ? Infinity : (chi - freedom) / Math.sqrt(2 * freedom)
}

export const evenly = (size: number) => Array.from({ length: size }, () => 1 / size)
