import { getOwn, type Plain } from '../../core/data/plain'
import { columnOf, type Link } from '../../import/model/shape'
import { gapChance } from '../../import/values/gaps'
import { identityOf, type Column } from '../../sql/catalog'
import { matching, readRows } from '../../sql/read'
import { attempt, Refusal } from '../../sql/transaction'
import type { Job } from './job'

/** Each takes a statement of its own, so a large table has only its first rows linked. */
const MOST = 1000
const GOLDEN = 0.618034

/**
 * Sets a link whose target had no rows when its own were written, as an organisation's owner has not.
 * It is only for a table that was empty, so that no row which was there is changed.
 */
export async function setLateLink(job: Job, link: Link): Promise<void> {
  const { session, stored, options } = job
  const { from, to, columns, references } = link
  const [table, target] = [stored.get(from.name)!, stored.get(to.name)!]
  const identity = identityOf(table)
  const given = getOwn(options.fields ?? {}, from.name) ?? {}
  const own = table.columns.filter(
    (it) => columns.includes(it.name) && (it.nullable || link.guessed) && !identity.includes(it),
  )
  if (identity.length === 0 || own.length === 0 || own.some(({ name }) => name in given)) return

  const pairs = agreeing(link, own)
  const read = (of: typeof table, names: string[], limit: number): Promise<Plain[]> =>
    readRows(
      session,
      of,
      of.columns.filter(({ name }) => names.includes(name)),
      `LIMIT ${limit}`,
    )
  const rows = await read(
    table,
    [...identity.map(({ name }) => name), ...pairs.map(([it]) => it)],
    MOST,
  )
  const choices = new Map<string, Plain[]>()
  for (const row of await read(target, [...references, ...pairs.map(([, it]) => it)], 50 * MOST)) {
    const key = `${pairs.map(([, theirs]) => row[theirs])}`
    choices
      .set(key, choices.get(key) ?? [])
      .get(key)!
      .push(row)
  }

  const gaps = gapChance(columnOf(from.table, own[0].name))
  let refused = 0
  for (const [i, row] of rows.entries()) {
    const fitting = choices.get(`${pairs.map(([mine]) => row[mine])}`)
    if (!fitting || (own[0].nullable && ((i + 1) * GOLDEN) % 1 < gaps)) continue
    const chosen = fitting[i % fitting.length]
    const values = own.map(({ name }) => chosen[references[columns.indexOf(name)]])
    const where = matching(
      session,
      identity,
      identity.map(({ name }) => row[name]),
    )
    const outcome = await attempt(session.query, async () => {
      await session.query(
        `UPDATE ${table.sql} SET ${matching(session, own, values, ', ')} WHERE ${where}`,
      )
      await job.judge?.check()
    })
    refused = outcome instanceof Refusal ? refused + 1 : 0
    if (refused === 10) return
  }
}

/** The pairs of columns in which a row and its target must agree: so the owner is of that organisation. */
function agreeing({ from, to, columns, references }: Link, own: Column[]): [string, string][] {
  const zip = (a: string[], b: string[]): [string, string][] => a.map((name, i) => [name, b[i]])
  const shared = zip(columns, references).filter(([mine]) => !own.some(({ name }) => name === mine))
  const theirs = to.links.filter((it) => !it.back && !columnOf(to.table, it.columns[0]).virtual)
  const home = theirs.find((it) => it.to === from)
  if (home) return [...shared, ...zip(home.references, home.columns)]
  const tenants = from.links.flatMap((mine) => {
    const same = mine.firm && mine.to.scope && theirs.find((it) => it.firm && it.to === mine.to)
    return same && `${same.references}` === `${mine.references}`
      ? zip(mine.columns, same.columns)
      : []
  })
  return [...shared, ...tenants]
}
