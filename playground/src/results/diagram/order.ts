import type { Box, Shapes } from './shapes'

/**
 * The boxes, each after those that it refers to. Of tables that refer to each other, the one that
 * most others refer to comes first.
 */
export function parentsFirst({ boxes, lines }: Shapes): Box[] {
  const left = new Set(boxes)
  const order: Box[] = []
  while (left.size > 0) {
    const open = lines.filter(({ source, target }) => source !== target && left.has(target))
    const free = [...left].filter((box) => !open.some(({ source }) => source === box))
    const referrers = (box: Box): number => open.filter(({ target }) => target === box).length
    const next = free.length > 0 ? free : [[...left].sort((a, b) => referrers(b) - referrers(a))[0]]
    for (const box of next) left.delete(box)
    order.push(...next)
  }
  return order
}
