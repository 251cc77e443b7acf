import { getOwn, type Plain } from '../../core/data/plain'
import type { Link } from '../../import/model/shape'
import type { Destination } from './destination'
import type { Job } from './job'
import type { Verdict } from './verdict'

/** Rows in a row that could not be repaired, after which a round is given up. */
const HOPELESS = 2
const DONORS = 100
/** After this many refusals of one kind, and one in twenty, rows are mended before they are offered. */
const COMMON = 200

/**
 * Gets rows into a table: in whole batches while the database takes them, and in ever smaller ones
 * round a row that it refuses, which is then repaired or dropped.
 */
export class Sifter {
  taken = 0
  /** Why the last row of this round that was dropped was. */
  verdict?: Verdict
  private readonly job: Job
  private readonly destination: Destination
  private readonly inward: Link[]
  private readonly refusals = new Map<string, number>()
  /** The keys of this round's rows that were not stored as drawn, to which no later one may refer. */
  private lost = new Set<string>()
  private stride = Infinity
  private failures = 0
  private round = 0

  constructor(job: Job, destination: Destination) {
    this.job = job
    this.destination = destination
    const { links } = job.schema.tables.get(destination.name)!
    this.inward = links.filter(({ from, to }) => from === to)
  }

  startRound(round: number): void {
    this.round = round
    this.failures = 0
    this.verdict = undefined
    this.lost = new Set()
  }

  /** Returns whether more rows of this round are of use. */
  async sift(drawn: Plain[], wanted: number): Promise<boolean> {
    const { repairer, offer } = this.destination
    repairer.donors = [...drawn.slice(0, DONORS), ...repairer.donors].slice(0, DONORS)
    for (let at = 0; at < drawn.length && this.taken < wanted;) {
      const slice = drawn.slice(at, at + Math.min(this.stride, wanted - this.taken))
      const rows = this.prepared(slice)
      const verdict = rows.length > 0 ? await offer(rows) : undefined
      if (verdict && slice.length > 1) {
        this.stride = Math.ceil(slice.length / 8)
        continue
      }
      at += slice.length
      if (!verdict) {
        this.stride *= 2
        this.count(rows.length)
      } else if (!(await this.repair(rows[0], verdict))) return false
    }
    return this.taken < wanted
  }

  private prepared(rows: Plain[]): Plain[] {
    const common = [...this.refusals].filter(([, n]) => n > COMMON && n > this.taken / 20)
    if (this.lost.size === 0 && common.length === 0) return rows
    const ids = common.map(([id]) => id)
    for (const id of ids) this.refusals.set(id, Infinity)
    return rows.flatMap((row) => {
      const orphan = this.inward.some((link, i) => this.lost.has(keyOf(i, link.columns, row)))
      const mended = orphan ? undefined : this.destination.repairer.anticipate(row, ids)
      this.noteLost(row, mended)
      return mended ? [mended] : []
    })
  }

  private async repair(row: Plain, verdict: Verdict): Promise<boolean> {
    const { repairer, offer } = this.destination
    const persist = this.round > 1
    const taken =
      verdict.kind === 'denied'
        ? undefined
        : await repairer.repair(row, verdict, (it) => offer([it]), persist)
    this.noteLost(row, taken)
    if (taken) {
      this.failures = 0
      if (verdict.kind !== 'duplicate')
        this.refusals.set(verdict.id, (this.refusals.get(verdict.id) ?? 0) + 1)
      this.count(1)
      return true
    }
    this.verdict = verdict
    this.failures += verdict.kind === 'duplicate' && !persist ? 0.02 : 1
    return verdict.kind !== 'denied' && this.failures < HOPELESS
  }

  private noteLost(drawn: Plain, stored?: Plain): void {
    this.inward.forEach(({ references }, i) => {
      const key = keyOf(i, references, drawn)
      if (!stored || key !== keyOf(i, references, stored)) this.lost.add(key)
    })
  }

  private count(rows: number): void {
    this.taken += rows
    this.job.progress(this.destination.name, rows)
  }
}

const keyOf = (link: number, columns: string[], row: Plain): string =>
  `${link} ${columns.map((name) => getOwn(row, name))}`
