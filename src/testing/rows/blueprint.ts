import { nodesUnder, type Node } from '../../core/compile/node'
import { exhausted, seenIn, taker } from '../../core/compile/unique'
import { overlaps, type Path } from '../../core/data/path'
import type { TableSchema } from '../../core/plan/table-schema'
import type { FactoryRun } from './factory-run'
import { makeInnerFieldsLazy } from './lazy-fields'
import { makeOwnRows, prepareReads } from './relations'
import { compileVariant, type Variant, type Wishes } from './variant'
import { VariantCache } from './variant-cache'
import type { Workbench } from './workbench'

/** A schema made fit for single rows, and the variants of it that have been compiled. */
export class Blueprint {
  readonly run: FactoryRun
  private readonly variants = new VariantCache()
  /** For each unique `incrementalId`, whether an override has taken the current row's. */
  private readonly taken: (() => boolean)[]

  constructor(
    readonly part: TableSchema,
    private readonly bench: Workbench,
  ) {
    const run = (this.run = bench.runOf(part.name))
    if (part.driver) dealInTurn(part, part.driver)
    const keys = plainKeys(part, bench)
    for (const node of part.nodes) {
      makeOwnRows(node, bench)
      prepareReads(node, bench)
      // The row that a relation makes may refer back to this one.
      if (node.link) node.reads = [...(node.reads ?? []), ...keys]
    }
    makeInnerFieldsLazy(part.nodes)
    this.taken = part.nodes
      .filter(({ kind, unique, at }) => kind === 'incrementalId' && unique && at)
      .map((node) => {
        const [seen, step] = [seenIn(node, run), node.compile(run, node)]
        return () => seen.has(step())
      })
  }

  nextIndex(): number {
    const { run } = this
    do run.index = run.next++
    while (this.taken.some((isTaken) => isTaken()))
    return run.index
  }

  variant(wishes: Wishes): Variant {
    return this.variants.get(wishes, () => compileVariant(this.part, wishes, this.run, this.bench))
  }
}

/** The paths that other entities read in this one's rows, and that need nothing else to be made. */
function plainKeys({ name, nodes }: TableSchema, bench: Workbench): Path[] {
  const links = [...bench.parts.values()].flatMap((part) => part.nodes.map(({ link }) => link))
  const standsAlone = (node: Node): boolean =>
    nodesUnder(node).every(({ code, link, reads }) => code === undefined && !link && !reads)
  return nodes
    .filter((node) => node.at?.length && !node.fields && !node.variant && standsAlone(node))
    .map((node) => node.at!)
    .filter((at) =>
      links.some((link) => link?.table === name && link.get && overlaps(link.get, at)),
    )
}

/** A factory has no count, so the field that `uniqueField` names gives its next unused value. */
function dealInTurn({ nodes, count }: TableSchema, driver: Node): void {
  const node = nodes.find(({ id, kind }) => id === driver.id && kind === driver.kind)!
  if (driver.link) {
    Object.assign(node, driver, { unique: !count.per, nullable: 0, optional: 0, pool: 0 })
    return
  }
  node.unique = !count.per
  node.distinct = () => true
  node.compile = (run) => {
    const { list } = driver
    const { size, at } = list
      ? { size: list.length, at: (i: number) => list[i] }
      : driver.space!(run, driver)!
    if (count.per) return () => at(run.index % size)
    const used = { seen: seenIn(node, run), cursor: 0 }
    const take = taker(node)
    return () => {
      while (used.cursor < size) if (take(used, at(used.cursor++))) return at(used.cursor - 1)
      return exhausted(node, run, size)
    }
  }
}
