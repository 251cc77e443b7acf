/** Cuts a list into runs that weigh at most `limit`. An item heavier than that stands alone. */
export function splitByWeight<T>(items: T[], limit: number, weigh: (item: T) => number): T[][] {
  const runs: T[][] = []
  let room = -1
  for (const item of items) {
    const weight = weigh(item)
    if (weight > room) {
      runs.push([])
      room = limit
    }
    runs[runs.length - 1].push(item)
    room -= weight
  }
  return runs
}
