import { numbered } from '../fit'
import type { Draw } from '../kind'

/** A slug that never repeats, between a `head` and a `tail`. The subject's own does not end in a number. */
export function distinctSlug(slug: string, draw: Draw, max: number, head = '', tail = ''): string {
  const plain = head + slug + tail
  if (draw.alone && plain.length <= max) return plain
  return head + numbered(slug || 'x', '-', draw.number, tail, max, head.length)
}
