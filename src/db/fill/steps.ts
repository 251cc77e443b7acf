import { columnOf, type Link } from '../../import/model/shape'
import { writtenBy } from '../describe/triggers'
import { namedInFields, type Job } from './job'

/** True for a link that no row can be written without. */
const isRequired = ({ from, columns, guessed }: Link): boolean =>
  !guessed && columns.every((name) => !columnOf(from.table, name).nullable)

/**
 * The tables in the order in which they are filled: each after those that it refers to, and after those
 * whose triggers write to it. Tables that cannot do without each other share a step.
 */
export function planSteps(job: Job): string[][] {
  const open = job.schema.ordered.filter(({ table }) => !table.closed)
  const needs = new Map(open.map(({ name }) => [name, new Set<string>()]))
  const add = (name: string, first: string): unknown =>
    name !== first && needs.has(first) && needs.get(name)?.add(first)
  const reach = (name: string): Set<string> => {
    const reached = new Set([name])
    for (const next of reached) for (const other of needs.get(next) ?? []) reached.add(other)
    return reached
  }
  const addIfFree = (name: string, first: string): unknown =>
    needs.get(name)?.has(first) || reach(first).has(name) || add(name, first)

  const links = open.flatMap(({ links }) => links)
  for (const link of links) if (isRequired(link)) add(link.from.name, link.to.name)
  for (const { name } of open) for (const other of namedInFields(job, name)) add(name, other)
  for (const { from, to, back } of links) if (!back) addIfFree(from.name, to.name)
  for (const { name } of open) for (const other of writtenBy(job, name)) addIfFree(other, name)
  return inOrder(needs)
}

/** The strongly connected parts of a graph, each after those that it leads to, by Tarjan's method. */
function inOrder(needs: Map<string, Set<string>>): string[][] {
  const steps: string[][] = []
  const stack: string[] = []
  const lowest = new Map<string, number>()
  const rank = new Map([...needs.keys()].map((name, i) => [name, i]))
  function visit(name: string): number {
    if (lowest.has(name)) return lowest.get(name)!
    const depth = stack.push(name) - 1
    lowest.set(name, depth)
    const low = Math.min(depth, ...[...needs.get(name)!].map(visit))
    lowest.set(name, low)
    if (low < depth) return low
    const step = stack.splice(depth).sort((a, b) => rank.get(a)! - rank.get(b)!)
    for (const member of step) lowest.set(member, Infinity)
    steps.push(step)
    return Infinity
  }
  for (const name of needs.keys()) visit(name)
  return steps
}
