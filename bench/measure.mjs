/**
 * The median time of each contender in milliseconds. They take turns, after one round to warm up,
 * so that a busy machine slows them alike.
 */
export async function race(contenders, rounds = 7, { warmUp = true, collect = true } = {}) {
  const times = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]))
  for (let round = warmUp ? 0 : 1; round <= rounds; round++) {
    for (const [name, work] of Object.entries(contenders)) {
      if (collect) globalThis.gc?.()
      const start = performance.now()
      await work()
      if (round > 0) times[name].push(performance.now() - start)
    }
  }
  return Object.fromEntries(Object.entries(times).map(([name, all]) => [name, median(all)]))
}

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1]
}

/** Prints a workload's name and the milliseconds that each contender took. */
export function heading(title, times = {}) {
  console.log(`\n${title}`)
  for (const [name, time] of Object.entries(times)) console.log(`  ${name}: ${time.toFixed(1)} ms`)
}

/** Prints one figure, and whether it meets its target: `{ atLeast }` or `{ atMost }`. */
export function figure(name, value, { atLeast, atMost, unit = 'x' } = {}) {
  const bound = atLeast ?? atMost
  const met = atLeast === undefined ? value <= atMost : value >= atLeast
  const target = `target ${atLeast === undefined ? 'at most' : 'at least'} ${bound}`
  const verdict = bound === undefined ? '' : ` (${target}: ${met ? 'met' : 'MISSED'})`
  console.log(`  ${name}: ${value.toFixed(2)} ${unit}${verdict}`)
}
