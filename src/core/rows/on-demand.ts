// Code is opaque, so where it might read a field that is not made yet, that field is a placeholder,
// and reading it has it made then and there: in any row of any table.
import { clear } from '../compile/composite-keys'
import { passOn } from '../compile/foreign'
import { warnOfLaterRead } from '../compile/later-reads'
import { PENDING } from '../compile/node'
import { placeholder, plainHolder, withdraw } from '../compile/placeholders'
import { slotsAt, type Slot } from '../compile/slots'
import type { Session } from '../compile/types'
import { andThen, inTurn, type Eventual } from '../data/eventual'
import { objectMaker, type Plain } from '../data/plain'
import { MockerError } from '../errors/mocker-error'
import { needsOf, usesOf, type Need, type Needs } from '../plan/needs'
import { noteEmbedding } from '../plan/schedule'
import type { Pass, TableSchema } from '../plan/table-schema'
import { OpenTable, type Task } from './open-table'
import type { MakeRow, RowLoop } from './row-loop'

export interface Surroundings {
  session: Session
  /** In the order of their registration. */
  schemas: TableSchema[]
  start(schema: TableSchema): RowLoop
  /** For a schema that is not made on demand. */
  isDone(schema: TableSchema): boolean
}

export class OnDemand {
  readonly tables = new Map<TableSchema, OpenTable>()
  private readonly needs: Map<TableSchema, Needs>
  /** The tasks under way, each waiting for the next. */
  private readonly stack: Task[] = []
  /** Kept, since the code that it is thrown through may catch it. */
  private failure: unknown

  constructor(
    passes: Pass[],
    private readonly around: Surroundings,
  ) {
    this.needs = needsOf(around.schemas)
    const all = [...this.needs.values()].flatMap(({ bySlot }) => [...bySlot.values()].flat())
    for (const { schema } of passes.filter(({ first }) => first)) {
      const pinned =
        schema.keys.length > 0
          ? all.flatMap((need) => (need.schema === schema && need.path ? [need.path] : []))
          : []
      const table = new OpenTable(
        schema,
        passes.filter((pass) => pass.schema === schema),
        pinned,
      )
      this.tables.set(schema, table)
      for (const task of table.tasks) {
        for (const slot of task.slots)
          table.placeholders.set(
            slot,
            placeholder(slot.key, (holder) => this.read(task, slot, holder), false),
          )
      }
    }
  }

  /** Makes what is left of a pass, a row at a time. It adds new rows to their table itself. */
  maker(pass: Pass): MakeRow {
    const table = this.tables.get(pass.schema)!
    const loop = (table.loop ??= this.around.start(pass.schema))
    const tasks = table.tasks.filter((task) => task.pass === pass)
    const enter = loop.cursor()
    const newRow = objectMaker()
    const from = (i: number, nth: number): Eventual<void> => {
      for (; i < tasks.length; i++) {
        const waiting = tasks[i].made === nth && this.perform(tasks[i])
        if (waiting) return waiting.then(() => from(i + 1, nth))
      }
      table.list(nth + 1)
      if (pass.last) return
      table.offer(nth)
      table.offered = Math.max(table.offered, nth + 1)
    }
    return (index) => {
      const nth = index - loop.run.start
      enter(index, (table.rows[nth] ??= newRow()))
      return loop.run.wait(from(0, nth))
    }
  }

  /** A table as the running code should see it: with the rows of schemas registered before its own. */
  visible(name: string): unknown[] {
    const { session, schemas } = this.around
    const reader = this.stack.at(-1)
    const rows = session.tables[name]
    if (!reader) return rows
    const own = reader.table
    if (own.schema.name !== name) {
      const earlier = schemas
        .slice(0, schemas.indexOf(own.schema))
        .filter((schema) => schema.name === name)
      for (const table of earlier.flatMap((schema) => this.tables.get(schema) ?? [])) {
        if (!table.loop) this.forCode(reader, () => this.open(table))
      }
    }
    // In its own turn it would have seen only the rows before its own.
    if (own.schema.name !== name || !own.ahead || !reader.pass.first || reader.asked) return rows
    const soFar = (reader.soFar ??= [])
    while (soFar.length < own.loop!.run.start + reader.made) soFar.push(rows[soFar.length])
    return soFar
  }

  /** Makes a placeholder's field, unless it stands after the code that asks for it. */
  private read(task: Task, slot: Slot, holder: Plain): boolean {
    const { table } = task
    let nth = task.made
    while (nth < table.rows.length && plainHolder(table.rows[nth], slot.within) !== holder) nth++
    if (nth === table.rows.length) return false
    const reader = this.stack.at(-1)
    if (reader?.table === table && reader.made === nth) {
      if (reader === task || reader.slots.length === 0) return false
      const code = reader.reader
      if (code && slot.position > code.position && !code.seesLater) {
        if (reader.asked || this.around.session.strict)
          warnOfLaterRead(table.loop!.run, code.node, slot.node)
        return false
      }
    }
    if (reader && !task.pass.first) reader.asked = true
    const all = (): Eventual<void> => this.ensure(task, table.loop!.run.total - 1)
    this.forCode(reader, () => this.ensure(task, nth), all)
    if (reader?.listed) this.reoffer(reader.table, reader.made)
    if (reader) reader.listed = false
    return true
  }

  /** Does work that code has asked for. Code cannot wait, so it is stopped, and run again `later`. */
  private forCode(
    reader: Task | undefined,
    work: () => Eventual<void>,
    later?: () => Eventual<void>,
  ): void {
    let waiting: Eventual<void>
    try {
      waiting = work()
    } catch (error) {
      throw (this.failure ??= passOn(error))
    }
    if (!waiting) return
    const stall = waiting.then(later)
    stall.catch(() => {})
    if (reader) reader.stall = stall
    throw passOn(
      new MockerError('ASYNC_FIELD', 'A field that is read here is still being awaited.'),
    )
  }

  /** Makes a task's fields up to the row at `last`. */
  private ensure(task: Task, last: number): Eventual<void> {
    if (task.made > last) return
    const { table } = task
    const { run } = table.loop!
    if (task.busy) this.refuseLoop(task)
    table.ahead = table.schema.shuffled = true
    const needs = table.tasks.filter(
      (other) =>
        other !== task &&
        task.slots.some((slot) => slot.needs.some((need) => other.slots.includes(need))),
    )
    // Keys that ask for a field have made what stands before it.
    const asks = ({ busy, made, span }: Task, nth: number): boolean =>
      busy && made === nth && span.includes(task.slots[0])
    const needsMet = (nth: number): Eventual<unknown> =>
      inTurn(needs.length, (i) => (asks(needs[i], nth) ? undefined : this.ensure(needs[i], nth)))
    const next = (): Eventual<void> => {
      while (task.made <= last) {
        const nth = task.made
        const waiting = andThen(needs.length > 0 && needsMet(nth), () => {
          // What it needs may have needed it in turn, for a later row.
          if (task.made > nth) return
          this.enter(task)
          return andThen(this.perform(task), () => this.reoffer(table, nth))
        })
        if (waiting) return waiting.then(next)
      }
    }
    return run.aside(() => andThen(task.ready || this.prepare(task), next))
  }

  private prepare(task: Task): Eventual<unknown> {
    const { bySlot } = this.needs.get(task.table.schema)!
    // It counts as under way, so that a loop through what it needs is seen.
    task.busy = !!this.stack.push(task)
    return andThen(this.meet(task.slots.flatMap((slot) => bySlot.get(slot)!)), () => {
      this.stack.pop()
      task.busy = false
      return (task.ready = true)
    })
  }

  private meet(needs: Need[]): Eventual<unknown> {
    return inTurn(needs.length, (i) => {
      const { schema, path, link } = needs[i]
      const table = this.tables.get(schema)
      if (!table) return this.around.isDone(schema) || this.refuseLoop(this.stack[0], schema)
      if (table.finished) return
      if (link) noteEmbedding(schema, link)
      const tasks = table.tasks.filter(({ slots }) => path && slotsAt(slots, path).length > 0)
      return andThen(this.open(table), () =>
        inTurn(tasks.length, (j) => this.ensure(tasks[j], table.loop!.run.total - 1)),
      )
    })
  }

  /** Sees to it that all of a table's rows exist. */
  private open(table: OpenTable): Eventual<void> {
    const { schema, rows, tasks } = table
    if (!table.loop) {
      if (table.starting) this.refuseLoop(this.stack[0], schema)
      table.starting = true
      return andThen(this.meet(this.needs.get(schema)!.start), () => {
        table.loop = this.around.start(schema)
        return this.open(table)
      })
    }
    const { total } = table.loop.run
    if (table.listed === total) return
    const newRow = objectMaker()
    while (rows.length < total) rows.push(newRow())
    if (table.whole) return this.ensure(tasks[0], total - 1)
    table.ahead = true
    table.list(total)
    // Fields that nothing can get in the way of are cheaper to make now than to stand in for.
    const { bySlot } = this.needs.get(schema)!
    const isClear = (slot: Slot): boolean =>
      bySlot.get(slot)!.every((need) => this.isMet(need)) &&
      slot.nodes.every(
        (node) =>
          node.link?.table !== schema.name &&
          usesOf(node).every((use) => use.table !== schema.name),
      )
    const isFree = ({ made, busy, reader, pass, slots }: Task): boolean =>
      made === total ||
      (!busy &&
        !reader &&
        pass.first &&
        !schema.count.rows &&
        !schema.root.check &&
        slots.every(isClear))
    const held = tasks.findIndex((task) => !isFree(task))
    const free = held < 0 ? tasks : tasks.slice(0, held)
    return andThen(
      inTurn(free.length, (i) => this.ensure(free[i], total - 1)),
      () => {
        table.offered = total
        for (let nth = 0; nth < total; nth++) this.reoffer(table, nth)
      },
    )
  }

  private isMet({ schema, path }: Need): boolean {
    const table = this.tables.get(schema)
    if (!table) return this.around.isDone(schema)
    const total = table.loop?.run.total
    return (
      table.listed === total &&
      table.tasks.every(
        ({ made, slots }) => made === total || !path || slotsAt(slots, path).length === 0,
      )
    )
  }

  /** Renews a row's placeholders, for the code that is making it if any is. */
  private reoffer(table: OpenTable, nth: number): void {
    if (table.whole) return table.list(nth + 1)
    const running = this.stack.findLast(
      (task) => task.table === table && task.made === nth && task.reader,
    )
    if (running || nth < table.offered) table.offer(nth, running?.reader)
  }

  private enter(task: Task): void {
    const { loop, rows } = task.table
    ;(task.enter ??= loop!.cursor())(loop!.run.start + task.made, rows[task.made])
  }

  /** Makes a task's fields in its next row, to which the run has been moved. */
  private perform(task: Task): Promise<void> | undefined {
    const { table, reader, made: nth } = task
    const { run } = table.loop!
    // To other code, a row that is waiting for it shows all of its fields.
    for (const outer of reader ? this.stack : []) {
      if (outer.reader && !outer.listed && !outer.table.whole)
        outer.listed = outer.table.offer(outer.made)
    }
    task.busy = !!this.stack.push(task)
    const all = nth < table.offered
    const offered = !table.whole && reader ? table.offer(nth, reader, all) : all
    let result: unknown
    try {
      result = (task.fill ??= task.compile())(table.rows[nth])
    } catch (error) {
      if (!task.stall) throw error
    }
    if (result !== PENDING && !task.stall) return this.conclude(task, result, offered)
    const settled = (result === PENDING ? run.waiting! : Promise.resolve()).catch(
      (error: unknown) => {
        if (!task.stall) throw error
      },
    )
    return settled.then(async (value) => {
      if (!task.stall) return this.conclude(task, value, true)
      await task.stall
      task.stall = undefined
      this.stack.splice(this.stack.indexOf(task))
      if (!table.whole) clear(table.rows[nth], task.slots)
      this.enter(task)
      return this.perform(task)
    })
  }

  private conclude(task: Task, result: unknown, offered: boolean): undefined {
    if (this.failure) throw this.failure
    const { table, slots } = task
    if (table.whole) table.rows[task.made] = result as Plain
    else if (offered || table.ahead || slots[0]?.opens)
      for (const slot of slots) withdraw(table.rows[task.made], slot)
    task.made++
    task.listed = false
    task.busy = false
    this.stack.pop()
  }

  private refuseLoop(task: Task, end?: TableSchema): never {
    const nameOf = ({ table, slots, reader }: Task): string =>
      [table.schema.name, (reader ?? slots.at(-1))?.node.place.path].filter(Boolean).join('.')
    const loop = this.stack.slice(this.stack.indexOf(task))
    const names = [...loop.map(nameOf), ...(end ? [end.name] : []), nameOf(task)]
    const problem = `fields wait for each other: ${names.join(' → ')}. Give one of them a value that does not depend on the next.`
    const last = loop.findLast(({ reader }) => reader) ?? task
    throw new MockerError('CYCLE', problem, (last.reader ?? last.slots[0]).node.place)
  }
}
