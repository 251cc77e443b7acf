/** Thrown when no value of a path fits its `maxLength`. */
export class NoRoom extends Error {
  constructor(needed: number) {
    super(`needs a maxLength of at least ${needed}`)
  }
}

/** Shortens text: to whole sentences if it can, or else to whole words. */
export function cut(text: string, max: number): string {
  if (text.length <= max) return text
  const head = text.slice(0, max + 1)
  const sentences = /^.*[.!?](?= )/.exec(head)
  if (sentences && sentences[0].length > 12) return sentences[0]
  const words = /^(.*[^\s,:;-])[\s,:;-]/.exec(head)
  // Half of a surrogate pair is not text.
  return words?.[1] ?? text.slice(0, max).replace(/[\ud800-\udbff]$/, '')
}

/**
 * As much of `stem` as fits before `joint`, a subject's own `number` and `tail`. Two results with
 * different numbers always differ, provided that `stem` has no digit or `joint` is not empty.
 */
export function numbered(
  stem: string,
  joint: string,
  number: string,
  tail: string,
  max: number,
  spent = 0,
): string {
  const room = max - spent - joint.length - number.length - tail.length
  if (room < 1) throw new NoRoom(max - room + 1)
  const kept = stem.length > room ? stem.slice(0, room).replace(/[-._]+$/, '') : stem
  return kept + joint + number + tail
}
