const TOKEN =
  /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`(?:[^`\\]|\\.)*`|(?<=[(,:[] ?)\/(?:[^/\\\n]|\\.)+\/(?=[a-z]* ?[,)\]}.])|[^]/y

/**
 * Splits the bracketed list that opens at `start` at its own commas, minding strings, regular
 * expressions and inner brackets. Gives nothing when it never closes.
 */
export function splitList(
  text: string,
  start: number,
): { items: string[]; end: number } | undefined {
  const items: string[] = []
  let depth = 0
  let from = start + 1
  for (TOKEN.lastIndex = start; TOKEN.lastIndex < text.length;) {
    const token = TOKEN.exec(text)![0]
    const end = TOKEN.lastIndex
    if ('([{'.includes(token)) depth++
    else if (')]}'.includes(token)) depth--
    if (depth === 0 || (depth === 1 && token === ',')) {
      const item = text.slice(from, end - 1).trim()
      if (item || depth > 0) items.push(item)
      from = end
    }
    if (depth === 0) {
      return '([{'.indexOf(text[start]) === ')]}'.indexOf(token) ? { items, end } : undefined
    }
  }
  return undefined
}
