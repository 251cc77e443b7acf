/** ` Did you mean "x"?` for the name nearest to a mistyped one, or nothing when none is near. */
export function suggest(typed: string, names: Iterable<string>): string {
  let best = ''
  let limit = Math.min(3, Math.ceil(typed.length / 3)) + 1
  for (const name of names) {
    if (name === typed || Math.abs(name.length - typed.length) >= limit) continue
    const edits = distance(typed.toLowerCase(), name.toLowerCase())
    if (edits < limit) [best, limit] = [name, edits]
  }
  return best && ` Did you mean "${best}"?`
}

/** The name nearest to a mistyped one, or else those that there are. */
export function hint(typed: string, names: Iterable<string>): string {
  const all = [...new Set(names)]
  const listed = all.length > 20 ? [...all.slice(0, 20), '...'] : all
  return suggest(typed, all) || ` It has ${listed.join(', ') || 'none'}.`
}

/** Edit distance, where swapping two neighbours is one edit. */
function distance(a: string, b: string): number {
  let older: number[] = []
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j)
  for (let i = 1; i <= a.length; i++) {
    const line = [i]
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]
      line[j] = Math.min(
        previous[j] + 1,
        line[j - 1] + 1,
        previous[j - 1] + Number(a[i - 1] !== b[j - 1]),
        swapped ? older[j - 2] + 1 : Infinity,
      )
    }
    older = previous
    previous = line
  }
  return previous[b.length]
}
