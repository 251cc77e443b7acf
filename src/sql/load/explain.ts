import { MockerError } from '../../core/errors/mocker-error'
import { reasonOf } from '../../core/errors/show'
import type { Load } from '../adapter'
import { ruleText, type Constraint, type Stored } from '../catalog'
import type { Target } from '../session'
import type { Transact } from '../transaction'

/** Of PostgreSQL and MySQL. The drivers of SQLite share only the message. */
const DUPLICATE_CODES: unknown[] = ['23505', 'ER_DUP_ENTRY']

export function isDuplicate(error: unknown): boolean {
  const { code } = Object(error) as { code?: unknown }
  return DUPLICATE_CODES.includes(code) || /^UNIQUE constraint failed/.test(reasonOf(error))
}

/** The rule that a driver's error names, in the wording of any of the databases. */
export function brokenRule(error: unknown, table: Stored): Constraint | undefined {
  const message = reasonOf(error)
  const listed = /^UNIQUE constraint failed: (.*)/s.exec(message)?.[1]
  const named = /(?:constraint|for key|index) ["'`](.+?)["'`](?: failed| is violated|$)/i.exec(
    message,
  )
  const { constraint, constraint_name } = Object(error) as Record<string, unknown>
  const given =
    constraint ?? constraint_name ?? /^CHECK constraint failed: (.*)/s.exec(message)?.[1]
  const name = given ?? named?.[1]
  return table.constraints.find(
    (rule) =>
      name === rule.name ||
      name === `${table.name}.${rule.name}` ||
      listed === rule.columns.map((column) => `${table.name}.${column}`).join(', '),
  )
}

/** A rule that no model shows, and that a name alone does not explain. */
const isHidden = ({ kind, condition, expressions }: Constraint): boolean =>
  kind === 'exclusion' || !!condition || expressions.length > 0

/** Adds the text of the rule that refused a row. */
export function withRule(error: MockerError, table?: Stored): MockerError {
  const rule = table && brokenRule(error.cause, table)
  if (rule && isHidden(rule)) error.message += ` The rule is ${ruleText(rule)}.`
  return error
}

/** Adds the rule that a load broke, and what to do about it. The load has been rolled back. */
export async function explainRefusal(
  error: unknown,
  targets: Target[],
  { truncate }: Load,
  transact: Transact,
): Promise<unknown> {
  if (!(error instanceof MockerError) || error.code !== 'DATABASE_FAILED') return error
  const target = targets.find(({ table }) => table.entity === error.entity)
  if (!target) return error
  const rule = brokenRule(withRule(error, target).cause, target)
  const hidden = rule && isHidden(rule)
  if (hidden) {
    error.message +=
      ' Make the model keep it, or let "mockweave fill" read the rules from the database.'
  }
  if (!isDuplicate(error.cause)) return error
  const earlier = !truncate && (await hasRows(target, transact))
  const replace = 'replace the rows of an earlier load, use truncate (--truncate).'
  if (!hidden) error.message += ` Make the field unique${earlier ? ` or, to ${replace}` : '.'}`
  else if (earlier) error.message += ` To ${replace}`
  return error
}

function hasRows({ sql }: Target, transact: Transact): Promise<boolean> {
  const read = transact(({ query }) => query(`SELECT 1 FROM ${sql} LIMIT 1`), console.warn)
  return read.then(
    (rows) => rows.length > 0,
    () => true,
  )
}
