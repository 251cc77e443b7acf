import { compileNode } from '../compile/compile-node'
import { parseExpression } from '../compile/expression'
import { aside, createNode, nodesUnder, PENDING } from '../compile/node'
import { overLimit } from '../compile/run'
import type { Behaviour, Item, Node, Run, Site } from '../compile/types'
import { checkCapacity } from '../compile/unique'
import { isPlain, type Plain } from '../data/plain'
import { settings, wholeNumber } from '../data/settings'
import { mustBe } from '../errors/invalid'
import { MockerError } from '../errors/mocker-error'
import { ITEM } from '../random/random'
import { drawCount, exactly, parseRange, type Range } from '../random/range'
import { LENGTH, type KeyHelp } from './help'

/** The keys of an array descriptor that are about the array, not its items. */
export const ARRAY_KEYS = ['length', 'fixedLength', 'concat', 'strictConcat', 'concatStrict']

/** The site of an array's items. */
export function itemSite(site: Site, variant = false): Site {
  return {
    env: site.env,
    place: site.place,
    id: `${site.id}[]`,
    at: undefined,
    scope: { outer: site.scope },
    local: [],
    sparse: true,
    variant,
  }
}

/** An array of `element`, shaped by the ARRAY_KEYS of `spec`. */
export function arrayOf(element: Node, spec: Plain, site: Site): Behaviour {
  const { place, env } = site
  element.scope!.element = element
  const length = parseLength(spec, site)
  const concat =
    spec.concat === undefined
      ? undefined
      : createNode('concat', aside(site, 'concat'), parseExpression(spec.concat, 'concat', site))
  const range = 'kind' in length ? undefined : length
  const fixed = !!spec.fixedLength && range !== undefined

  if (range && range.max > env.maxRows) {
    throw new MockerError('LIMIT', overLimit(range.max, 'array items', env.maxRows), place)
  }
  // Unique items cannot outnumber their values, so a range of lengths stops there.
  const limiting = [element, ...(element.fields?.map((field) => field.node) ?? [])].filter(
    (node) => node.unique && !node.nullable && !node.optional && !node.variant,
  )
  const most = (sizeOf: (node: Node) => number | undefined): number =>
    Math.min(...limiting.map((node) => Math.min(sizeOf(node) ?? Infinity, node.pool || Infinity)))
  if (range && !concat)
    checkCapacity(
      place,
      most((node) => node.size),
      range.min,
    )

  return {
    element,
    inner: [element, ...(range ? [] : [length as Node]), ...(concat ? [concat] : [])],
    items: (range?.min ?? 0) * (1 + (element.items ?? 0)),
    compile(run, node) {
      const { random } = run
      const key = run.key(node)
      const room = most((unique) => unique.space?.(run, unique)?.size ?? unique.size)
      const make = compileItems(element, node, run)
      const measure = range ? undefined : compileNode(length as Node, run)

      const withExtra = (extra?: unknown[]): unknown => {
        if (!range) {
          return run.chain(measure!(), (n) => make(wholeNumber(n, 'length', place), extra))
        }
        random.seek(key)
        const count = drawCount(random, range, room)
        if (!extra || !fixed) return make(count, extra)
        return make(Math.max(0, count - extra.length), extra.slice(0, count))
      }
      if (!concat) return () => withExtra()
      const readExtra = concat.compile(run, concat)
      const onExtra = (extra: unknown): unknown => {
        if (!Array.isArray(extra)) mustBe(place, "concat's result", 'an array', extra)
        return withExtra(spec.strictConcat || spec.concatStrict ? [...new Set(extra)] : extra)
      }
      return () => run.chain(readExtra(), onExtra)
    },
  }
}

function parseLength({ length, fixedLength }: Plain, site: Site): Range | Node {
  const { place } = site
  if (isPlain(length) && ('max' in length || 'min' in length)) {
    return parseRange(settings(length, 'length', ['min', 'max', 'distribution'], place), place)
  }
  if (isPlain(length) || typeof length === 'function')
    return site.env.parse(length, aside(site, 'length'))
  if (typeof length === 'string' && /^[a-z_.]/i.test(length))
    mustBe(place, "an array's length", `a number, or { self: "${length}" } for a field`, length)
  const max = wholeNumber(length, "an array's length", place)
  return fixedLength ? exactly(max) : { min: Math.min(1, max), max }
}

function compileItems(
  element: Node,
  array: Node,
  run: Run,
): (length: number, extra?: unknown[]) => unknown {
  const { random } = run
  const step = compileNode(element, run)

  // A function is shown the items so far. Otherwise the array can be made at its full size.
  const grows = nodesUnder(element).some((node) => node.calls)

  const shown = nodesUnder(element).some((node) => node.code) && !('item' in run.session.libraries)
  const { id } = array
  const scope = element.scope!

  const resume = (item: Item, a: number, b: number): unknown =>
    run.after((value) => {
      item.items[item.index++] = value
      return fill(item, a, b)
    })
  const fill = (item: Item, a: number, b: number): unknown => {
    const { items, length } = item
    run.item = item
    while (item.index < length) {
      random.enter(a, b, ITEM, item.index)
      item.value = undefined
      const value = step(item as never, 'value')
      if (typeof value === 'symbol' && value === PENDING) return resume(item, a, b)
      items[item.index++] = value
    }
    run.item = item.outer
    if (shown) run.context.item = undefined
    random.leave(a, b)
    // A copy is only as large as its items; an array that grew has room for many more.
    return item.extra ? items.concat(item.extra) : grows ? items.slice() : items
  }
  return (length, extra) => {
    run.spend(length, array)
    const items: unknown[] = grows ? [] : new Array(length)
    return fill(
      {
        index: 0,
        length,
        items,
        extra,
        state: undefined,
        value: undefined,
        id,
        scope,
        outer: run.item,
      },
      random.scopeA,
      random.scopeB,
    )
  }
}

export const arrayHelp: Record<string, KeyHelp> = {
  length: { description: 'A number n gives 1 to n items.', anyOf: [LENGTH] },
  fixedLength: { description: 'Exactly length items.', type: 'boolean' },
  concat: { description: 'An expression whose items go on the end.', type: 'string' },
  strictConcat: { description: 'Drops repeats among the items of concat.', type: 'boolean' },
  concatStrict: { description: 'Another spelling of strictConcat.', type: 'boolean' },
}
