import { watchOrphans } from '../load/foreign-keys'
import { doubleQuote } from '../quote'
import type { Judge, Query, Target } from '../session'

/** SQLite leaves a deferred key to the commit, which a dry run never reaches, and may check none at all. */
export async function judge(query: Query, targets: Target[]): Promise<Judge> {
  return {
    check: async () => {},
    finish: await watchOrphans({ query, quote: doubleQuote }, targets),
  }
}
