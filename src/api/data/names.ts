// json-server finds relations by English names. The model says what they are, so here names only
// choose among them, and need not be perfect.

/** `authorId`, `author_id` and `tagIds` without their endings; other names as they are. */
export function stemOf(field: string): string {
  return field.replace(/(?<=.)(?:_[iI][dD]|I[dD])s?$/, '')
}

/** True when two names are the same but for their case and a plural ending. */
export function isSameNoun(a: string, b: string): boolean {
  const [one, many] = [a.toLowerCase(), b.toLowerCase()].sort((x, y) => x.length - y.length)
  return [one, `${one}s`, `${one}es`, one.replace(/y$/, 'ies')].includes(many)
}
