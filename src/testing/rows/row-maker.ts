import { compileRow } from '../../core/compile/compile-row'
import { keySlots } from '../../core/compile/composite-keys'
import type { Fill } from '../../core/compile/fill'
import { followGiven, nodesToFollow } from '../../core/compile/follow-given'
import { failure } from '../../core/compile/foreign'
import { nodesUnder, PENDING } from '../../core/compile/node'
import { refTo } from '../../core/compile/ref'
import { shapeOf } from '../../core/compile/row-shape'
import { runsCode } from '../../core/compile/slots'
import { compileTidy, type Tidy } from '../../core/compile/tidy'
import type { Link, Node } from '../../core/compile/types'
import { exhausted, seenIn, taker } from '../../core/compile/unique'
import type { Eventual } from '../../core/data/eventual'
import { overlaps, type Path } from '../../core/data/path'
import { isPlain } from '../../core/data/plain'
import { MockerError } from '../../core/errors/mocker-error'
import type { TableSchema } from '../../core/plan/table-schema'
import { AWAIT_IT, isAsync, type Call } from './call'
import { offerRows, prepareGiven, prepareReads } from './context-rows'
import { FactoryRun } from './factory-run'
import type { FactoryState } from './factory-state'
import { makeGivenRows } from './given-rows'
import { grantRequest } from './related-row'
import { makeOwnRows } from './relations'

/** The engine's making of a row, set up for one schema's single rows. */
export class RowMaker {
  readonly run: FactoryRun
  private readonly fill: Fill
  private readonly followed: Node[]
  private readonly root: Node
  private readonly hidesDeeper: boolean
  private readonly tidies = new Map<string, Tidy | undefined>()
  /** For each id that follows from the row's index, whether the current row's is in use. */
  private readonly taken: (() => boolean)[]

  constructor(
    readonly schema: TableSchema,
    private readonly state: FactoryState,
  ) {
    const { name, nodes, driver } = schema
    const table = state.tableOf(name)
    const run = (this.run = table.run ??= new FactoryRun(state.session, name, table.start))
    this.followed = nodesToFollow(nodes)
    if (driver) dealInTurn(schema, driver)
    const keys = plainKeys(schema, state).map((path) => refTo(path))
    for (const node of nodes) {
      makeOwnRows(node, state)
      prepareReads(node, schema, state)
      if (node.link) node.reads = [...(node.reads ?? []), ...keys]
    }
    const shape = shapeOf((this.root = schema.root), schema.keys)
    // The row that a relation makes may refer back to this one, and read any of its fields. And one
    // that the code of a key's column might read is made before the key only if it does.
    const keyRunsCode = keySlots(shape.keys, shape.slots).some(runsCode)
    for (const slot of shape.slots)
      slot.seesLater = slot.nodes.some(
        ({ link }) => link && (keyRunsCode || leadsTo(name, link, state)),
      )
    schema.shuffled = shape.shuffled || shape.slots.some(({ seesLater }) => seesLater)
    this.fill = run.aside(() => {
      run.use(schema)
      return compileRow(shape, { slots: shape.slots, keys: shape.keys, unmade: [] }, run)
    })
    this.hidesDeeper = nodes.some(({ virtual, at }) => virtual && at?.length !== 1)
    this.taken = nodes
      .filter(
        ({ kind, unique, at }) =>
          at &&
          (kind === 'incrementalId' ? unique || table.stored : kind === 'uuid' && table.stored),
      )
      .map((node) => {
        const [seen, step] = [seenIn(node, run), node.compile(run, node)]
        return () => seen.has(step())
      })
  }

  /** Makes a call's attributes. */
  make(call: Call): Eventual<Call> {
    const { run, state, schema } = this
    const { session } = state
    const draft = {}
    do run.enter(state.nextIndex(schema.name), draft)
    while (this.taken.length > 0 && this.taken.some((isTaken) => isTaken()))
    session.async = isAsync(call.mode)
    run.draft = call
    run.use(schema)
    call.index = run.index
    call.context = run.context
    call.row = call.attributes = draft

    const { leaks } = session
    try {
      if (schema.count.per !== undefined || schema.count.after.length > 0)
        offerRows(run, schema, state)
      if (call.request) grantRequest(run)
      if (call.given.fields) makeGivenRows(run, state)
      if (call.given.fields && this.followed.length > 0) followGiven(this.followed, run)
      const ready =
        call.open && session.async ? run.wait(prepareGiven(run, schema, state)) : undefined
      const filled = ready === PENDING ? run.after(() => this.fill(draft)) : this.fill(draft)
      if (filled !== PENDING) return this.finish(call, filled, leaks)
    } catch (error) {
      this.fail(error)
    }
    return run
      .waiting!.then((filled) => this.finish(call, filled, leaks))
      .catch((error) => this.fail(error))
  }

  private finish(call: Call, draft: unknown, leaks: number): Call {
    call.made = true
    this.run.reportUnfound(false)
    const tidy = this.tidyFor(call)
    call.row = call.attributes = tidy ? tidy(draft) : draft
    // One of its values may hold another part of it. The draft keeps its own virtual fields, for the hooks.
    if (tidy && this.hidesDeeper && this.state.session.leaks !== leaks) tidy(twinOf(draft), true)
    return call
  }

  private tidyFor({ hidden, open }: Call): Tidy | undefined {
    const shuffled = this.schema.shuffled || open
    const id = hidden.length > 0 ? `${shuffled} ${hidden.join('\0')}` : shuffled ? 'true' : ''
    if (!this.tidies.has(id)) this.tidies.set(id, compileTidy(hiding(this.root, hidden), shuffled))
    return this.tidies.get(id)
  }

  private fail(error: unknown): never {
    if (error instanceof MockerError) throw reworded(error)
    throw failure(this.run, { kind: 'the row', place: this.root.place }, error)
  }
}

function reworded(error: MockerError): MockerError {
  const { code, cause, entity, path, row, message } = error
  // What went wrong in a factory that a field called says more than its caller.
  if (code === 'FIELD_FAILED' && cause instanceof MockerError) return reworded(cause)
  if (code === 'NOT_ENOUGH_VALUES') {
    // A factory has no count to lower. The message names the place already.
    const problem = message.replace('or lower the count', 'override it, or call $reset()')
    return Object.assign(new MockerError(code, problem), { entity, path, row })
  }
  if (code !== 'ASYNC_FIELD' || !message.includes('mock.build()')) return error
  return new MockerError(code, `returned a promise. ${AWAIT_IT}`, { entity, path, row })
}

/** An omitted field is a virtual one: others can still read it. */
function hiding(root: Node, hidden: readonly string[]): Node {
  const fields = root.fields?.map((field) =>
    hidden.includes(field.key) ? { ...field, node: { ...field.node, virtual: true } } : field,
  )
  return { ...root, fields }
}

/** A shallow copy that calls no getter. */
function twinOf(draft: unknown): unknown {
  return isPlain(draft)
    ? Object.defineProperties({}, Object.getOwnPropertyDescriptors(draft))
    : draft
}

/**
 * The paths that other entities read in this one's rows, and that need nothing else. They are made
 * before its relations, and so are not dealt by a composite key: seeded values rest on that.
 */
function plainKeys({ name, nodes }: TableSchema, state: FactoryState): Path[] {
  const links = [...state.schemas.values()].flatMap((schema) =>
    schema.nodes.map(({ link }) => link),
  )
  const standsAlone = (node: Node): boolean =>
    nodesUnder(node).every(({ code, link, reads }) => !code && !link && !reads?.length)
  return nodes
    .filter((node) => node.at?.length && !node.fields && !node.variant && standsAlone(node))
    .map((node) => node.at!)
    .filter((at) =>
      links.some((link) => link?.table === name && link.get && overlaps(link.get.path, at)),
    )
}

/** Whether the rows that a relation makes may need a row of an entity. */
function leadsTo(entity: string, link: Link, { schemas }: FactoryState): boolean {
  const reached = new Set(link.by ? [] : [link.table])
  for (const table of reached) {
    const schema = schemas.get(table)
    if (schema?.count.per !== undefined) reached.add(schema.count.per)
    for (const { link } of schema?.nodes ?? []) if (link && !link.by) reached.add(link.table)
  }
  return reached.has(entity)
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
