import { compileCheck } from '../compile/check-row'
import { compileRow } from '../compile/compile-row'
import type { Fill } from '../compile/fill'
import { offer, type Placeholder } from '../compile/placeholders'
import { runsCode, type Slot } from '../compile/slots'
import { compileStage, stagesOf } from '../compile/stages'
import type { Path } from '../data/path'
import type { Plain } from '../data/plain'
import type { Pass, TableSchema } from '../plan/table-schema'
import type { RowLoop } from './row-loop'

/** A stage of a table's rows. It is made in row order, so its values do not depend on who asks first. */
export interface Task {
  table: OpenTable
  pass: Pass
  slots: Slot[]
  span: Slot[]
  /** The last of its slots that runs code. */
  reader: Slot | undefined
  compile(): Fill
  fill?: Fill
  enter?: (index: number, row: Plain) => void
  /** How many rows have it. */
  made: number
  busy: boolean
  /** The tables that it reads are there. */
  ready: boolean
  /** Its code has asked for a field that waits for another table. */
  asked: boolean
  /** While it waits for other code, all of its row's placeholders are listed. */
  listed?: boolean
  /** Its code was stopped, to wait for this. */
  stall?: Promise<unknown>
  /** The rows before its own, as its code sees them. */
  soFar?: unknown[]
}

/** A schema whose rows are being made, and may be asked for ahead of their turn. */
export class OpenTable {
  readonly tasks: Task[] = []
  /** Its rows so far, the one being made included. */
  readonly rows: Plain[] = []
  readonly placeholders = new Map<Slot, Placeholder>()
  /** Its rows are made whole or not at all, by its one task. */
  readonly whole: boolean
  loop: RowLoop | undefined
  starting = false
  /** How many rows are in the table, and how many have placeholders for all that they lack. */
  listed = 0
  offered = 0
  /** Something was made out of its turn. */
  ahead = false
  finished = false

  /** Other tables read the `pinned` paths. */
  constructor(
    readonly schema: TableSchema,
    passes: Pass[],
    pinned: Path[],
  ) {
    const { slots, root, count } = schema
    const add = (pass: Pass, made: Slot[], compile: () => Fill, span = made): void => {
      const reader = made.findLast(runsCode)
      this.tasks.push({
        table: this,
        pass,
        slots: made,
        span,
        reader,
        compile,
        made: 0,
        busy: false,
        ready: false,
        asked: false,
      })
    }
    // A validator may have any field made again, so none can be handed out before it has spoken.
    this.whole = passes.length === 1 && (!slots[0]?.key || !!root.check)
    for (const pass of passes) {
      if (this.whole) add(pass, slots, () => compileRow(schema, pass, this.loop!.run))
      else {
        for (const stage of stagesOf(pass.slots, pass.keys, pinned))
          add(pass, stage.slots, () => compileStage(stage, this.loop!.run), stage.span)
        if (root.check || count.rows)
          add(pass, [], () => compileCheck(schema, pass, this.loop!.run, () => this.ahead))
      }
    }
  }

  /** Adds the rows before `count` to the session's table. */
  list(count: number): void {
    const table = this.loop!.run.table(this.schema.name)
    while (this.listed < count) table.push(this.rows[this.listed++])
  }

  /** Puts placeholders in a row for what it lacks: for all of it, or for what `reader` may see. */
  offer(nth: number, reader?: Slot, all = true): boolean {
    let any = false
    for (const { made, slots } of this.tasks) {
      for (let i = 0; made <= nth && i < slots.length; i++) {
        const slot = slots[i]
        if (!all && !(reader!.seesLater || slot.position < reader!.position)) continue
        offer(this.rows[nth], slot, this.placeholders.get(slot)!, reader)
        any = true
      }
    }
    return any
  }
}
