import { nodesUnder } from '../compile/node'
import type { Node, Run } from '../compile/types'
import { seenIn } from '../compile/unique'
import { identity } from '../data/identity'
import type { Path } from '../data/path'
import { MockerError } from '../errors/mocker-error'
import { suggest } from '../errors/suggest'

/**
 * Makes the field that `uniqueField` names go through its values in turn. Returns the field as it
 * was, for `driverValues`.
 */
export function applyUniqueField(root: Node, path: Path): Node {
  const nodes = nodesUnder(root).filter((node) => node.at && node.kind !== 'condition')
  const node = nodes.find(({ at }) => `${at}` === `${path}`)
  if (!node) {
    const near = suggest(
      path.join('.'),
      nodes.map(({ place }) => place.path!),
    )
    const problem = `uniqueField names "${path.join('.')}", which is not a field.${near}`
    throw new MockerError('UNKNOWN_FIELD', problem, root.place)
  }
  if (!node.list && !node.space) refuse(node)
  const driver = { ...node }
  Object.assign(node, { nullable: 0, optional: 0, pool: 0, items: 0, inner: [] })
  node.space = node.element = undefined
  node.compile = (run) => {
    const { at } = driverValues(driver, run, false)
    return () => at(run.nth)
  }
  node.distinct = undefined
  return driver
}

/** The values to make a row for. Targets that rows already there refer to are left out, if `fresh`. */
export function driverValues(
  driver: Node,
  run: Run,
  fresh: boolean,
): { size: number; at(i: number): unknown } {
  return run.state('uniqueField', () => {
    const { list, link } = driver
    if (list) return { size: list.length, at: (i) => list[i] }
    const space = driver.space!(run, driver) ?? refuse(driver)
    if (!link || !fresh || run.start === 0) return space
    const seen = seenIn(driver, run)
    const all = Array.from({ length: space.size }, (_, i) => space.at(i))
    const left = all.filter((value) => !seen.has(value) && !seen.has(identity(value)))
    return { size: left.length, at: (i) => left[i] }
  })
}

function refuse({ place }: Node): never {
  const problem =
    'uniqueField needs a field with values, or a hasOne whose targets are the same for every row.'
  throw new MockerError('INVALID_COUNT', problem, place)
}
