import { overLimit } from '../../core/compile/run'
import { isObject, type Plain } from '../../core/data/plain'
import { ITEM } from '../../core/random/random'
import { drawCount } from '../../core/random/range'
import { deepCopy } from './copy'
import { rangeOf } from './counts'
import { refuse, type Property, type Spot } from './property'
import type { Action, Scope } from './scope'
import { compileTemplate } from './template'
import { typeNamed } from './types'

/**
 * Gives a property's value, from the document and the value that it has so far. Items go into the
 * list that the document holds, where the function of the next item sees them.
 */
export type MakeValue = (document: Plain, current?: unknown) => unknown
type CompileDocument = (items: Property, scope: Scope, spot: Spot) => () => Plain

/** The first of `value`, `build` and `fake`; else what `pre_build` returns; else an array's items. */
export function compileValue(
  property: Property,
  scope: Scope,
  spot: Spot,
  compileDocument: CompileDocument,
): MakeValue | undefined {
  const { data } = property
  const preBuild = scope.hook(data.pre_build, 'pre_build', spot)
  const make = compileSource(property, scope, spot)
  if (preBuild && make) return (document) => (preBuild(document), make(document))
  return make ?? preBuild ?? compileArray(property, scope, spot, compileDocument)
}

function compileSource({ data }: Property, scope: Scope, spot: Spot): Action | undefined {
  const { value, build, fake } = data
  if (value != null) return isObject(value) ? () => deepCopy(value) : () => value
  if (build || !fake) return scope.hook(build, 'build', spot)
  const fill = compileTemplate(`${fake}`)
  return scope.guard('fake', spot, () => fill(scope.faker))
}

function compileArray(
  { type, items }: Property,
  scope: Scope,
  outer: Spot,
  compileDocument: CompileDocument,
): MakeValue | undefined {
  if (type !== 'array' || !items) return undefined
  const spot = itemSpot(items, outer)
  const range = rangeOf(items.data, 0, spot)
  const key = scope.keyOf(spot, 'count')
  const { initial } = typeNamed(items.type)
  const ofDocuments = isDocument(items)
  const make = ofDocuments
    ? compileDocument(items, scope, spot)
    : (compileValue(items, scope, spot, compileDocument) ?? initial)
  const { run } = scope
  const { random, session } = run

  return (document, current) => {
    random.seek(key)
    const count = drawCount(random, range)
    if ((session.items += count) > session.maxRows) {
      const problem = overLimit(session.items, 'array items', session.maxRows)
      refuse(spot, problem, 'LIMIT', { row: run.index })
    }
    const list: unknown[] = Array.isArray(current) ? current : []
    forItems(scope, count, (i) => {
      const item = make(document)
      // As in FakeIt, objects take the place of items that an earlier function put there.
      if (ofDocuments) list[i] = item
      else if (item !== undefined) list.push(item)
    })
    return list
  }
}

/** The `post_build` of plain items, whose `this` is the item. Only its results get the items' type. */
export function compileItemsPostBuild(
  { items }: Property,
  scope: Scope,
  outer: Spot,
): ((list: unknown) => unknown) | undefined {
  if (!items?.data.post_build || isDocument(items)) return undefined
  const postBuild = scope.hook(items.data.post_build, 'post_build', itemSpot(items, outer))!
  const { convert } = typeNamed(items.type)
  return (list) => {
    if (!Array.isArray(list)) return list
    const results = list.slice()
    forItems(scope, list.length, (i) => {
      const result = unboxed(postBuild(list[i]))
      if (result != null) results[i] = convert(result)
    })
    return results
  }
}

/** Gives each item random numbers of its own. */
function forItems({ run: { random } }: Scope, count: number, work: (index: number) => void): void {
  const { scopeA, scopeB } = random
  for (let i = 0; i < count; i++) {
    random.enter(scopeA, scopeB, ITEM, i)
    work(i)
  }
  random.leave(scopeA, scopeB)
}

function itemSpot(items: Property, outer: Spot): Spot {
  return { ...outer, path: `${outer.path}[]`, line: items.line as number }
}

function isDocument({ type, properties, data }: Property): boolean {
  return !!properties || (type === 'object' && !data.build && data.value == null)
}

/** A plain item is boxed when it is `this`. */
function unboxed(value: unknown): unknown {
  const boxed = value instanceof String || value instanceof Number || value instanceof Boolean
  return boxed ? value.valueOf() : value
}
