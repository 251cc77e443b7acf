import { reasonOf } from '../../core/errors/show'
import { PARTITION_BOUNDS, ruleText, type Stored } from '../../sql/catalog'
import { brokenRule, isDuplicate } from '../../sql/load/explain'
import { ownKeys } from '../../sql/load/foreign-keys'
import { columnsIn } from '../checks/standard-sql'
import { calledBy, triggersOf, type Job } from './job'

/** Why the database refused a row. */
export interface Verdict {
  /** `denied` holds for any row whatever its values. */
  kind: 'check' | 'duplicate' | 'reference' | 'denied' | 'other'
  /** The same for any row that is refused for the same reason. */
  id: string
  /** The columns that may be at fault. */
  suspects: string[]
  /** SQL that may name values which it would take. */
  clues: string[]
  /** For the user: the rule, and the cure. */
  explanation: string
}

const DENIED = /permission denied|command denied|read-only|readonly|could not undo a failed load/i

export function verdictOn(error: unknown, name: string, job: Job): Verdict {
  const table = job.stored.get(name)!
  const message = reasonOf(error).replace(/\.?$/, '.')
  const { detail = '', where = '', code } = Object(error) as Record<string, string>
  const named = (...texts: string[]): string[] =>
    columnsIn(texts.join(' '), { dialect: job.session.dialect, columns: table.columns })
  const cure = (columns: string[]): string =>
    `Give ${columns.join(', ') || 'its columns'} values that it takes, in fields (--fields).`

  if (DENIED.test(message)) {
    const explanation = `${message} Fill as a user who may write to it, or leave it out with except (--except).`
    return { kind: 'denied', id: message, suspects: [], clues: [], explanation }
  }
  const rule = /no partition/i.test(message)
    ? table.constraints.find((it) => it.name === PARTITION_BOUNDS)
    : brokenRule(error, table)
  if (rule) {
    const texts = [...rule.expressions, rule.condition ?? '']
    const suspects = withSources([...rule.columns, ...named(...texts)], table, named)
    const explanation =
      rule.condition === 'false'
        ? `it has no partitions, or a CHECK that no row meets. Create one, or leave it out with except (--except).`
        : `no row was found that meets ${shortened(ruleText(rule))}, called "${rule.name}". ${cure(suspects)}`
    const kind = rule.kind === 'check' ? 'check' : 'duplicate'
    return { kind, id: rule.name, suspects, clues: calledBy(texts.join(' '), job), explanation }
  }

  const id = message.replace(/\d+|'[^']*'/g, '')
  const triggers = triggersOf(job, name)
  if (/foreign key/i.test(message)) {
    const key = ownKeys(table).find((it) => it.name && message.includes(it.name))
    const suspects = key?.columns ?? ownKeys(table).flatMap(({ columns }) => columns)
    if (key || triggers.length === 0)
      return {
        kind: 'reference',
        id,
        suspects,
        clues: [],
        explanation: `${message} ${cure(suspects)}`,
      }
  }
  const clues = triggers.flatMap(({ body }) => calledBy(body, job))
  // The rest of PostgreSQL's detail and context is the row's data.
  const place =
    /^Key \((.*?)\)=|, column (.+?):/.exec(detail)?.[1] ?? /, column (.+?):/.exec(where)?.[1]
  const direct = named(place ?? '', message.replaceAll("'", ' '))
  const byTrigger =
    triggers.length > 0 && (code === 'P0001' || direct.length === 0 || /function/.test(where))
  const read = byTrigger ? named(...clues) : []
  const suspects = [...new Set([...direct, ...read])]
  const culprit = byTrigger
    ? `a trigger (${triggers.map((it) => it.name).join(', ')})`
    : 'the database'
  return {
    kind: isDuplicate(error) ? 'duplicate' : 'other',
    id,
    suspects: suspects.length > 0 ? suspects : table.columns.map((it) => it.name),
    clues: byTrigger ? clues : [],
    explanation: `${culprit} refused every row: ${shortened(message)} ${cure(suspects.slice(0, 6))}`,
  }
}

/** A generated column stands for those that it is computed from or, where that is not known, for all. */
function withSources(
  names: string[],
  { columns }: Stored,
  named: (sql: string) => string[],
): string[] {
  const sources = names.flatMap((name) => {
    const { computed, fallback } = columns.find((column) => column.name === name)!
    return !computed ? name : fallback ? named(fallback) : columns.map((column) => column.name)
  })
  return [...new Set(sources)]
}

const shortened = (text: string): string => text.replace(/\s+/g, ' ').replace(/^(.{300}).+/s, '$1…')
