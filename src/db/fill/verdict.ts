import { reasonOf } from '../../core/errors/show'
import { PARTITION_BOUNDS, ruleText, type Constraint } from '../../sql/catalog'
import { brokenRule, isDuplicate } from '../../sql/load/explain'
import { ownKeys } from '../../sql/load/foreign-keys'
import { equationsIn, type Equation } from '../checks/equations'
import { columnsIn, type Scope } from '../checks/standard-sql'
import { calledBy, triggersOf } from '../describe/triggers'
import type { Job } from './job'

/** Why the database refused a row. */
export interface Verdict {
  /** `denied` holds for any row whatever its values. */
  kind: 'check' | 'duplicate' | 'reference' | 'denied' | 'other'
  /** The same for any row that is refused for the same reason. */
  id: string
  /** The columns that may be at fault. */
  suspects: string[]
  /** Those of them that a message about a value names. */
  named?: string[]
  /** SQL that may name values which it would take. */
  clues: string[]
  equations?: Equation[]
  /** For the user: the rule, and the cure. */
  explanation: string
}

const DENIED = /permission denied|command denied|read-only|readonly/i
/** The model gives a value to each column that needs one, so only a trigger can have taken it away. */
const NULLED = /not-null constraint|NOT NULL constraint|cannot be null/

const cure = (columns: string[]): string =>
  `Give ${columns.join(', ') || 'its columns'} values that it takes, in fields (--fields).`

export function verdictOn(error: unknown, entity: string, job: Job): Verdict {
  const table = job.stored.get(entity)!
  const scope = { dialect: job.session.dialect, columns: table.columns }
  const message = reasonOf(error).replace(/\.?$/, '.')
  if (DENIED.test(message))
    return denial(
      `${message} Fill as a user who may write to it, or leave it out with except (--except).`,
    )
  const name = /no partition/i.test(message) ? PARTITION_BOUNDS : brokenRule(error, table)?.name
  // The check of a domain has one name in all of its columns.
  const rules = table.constraints.filter((rule) => rule.name === name)
  if (rules.length > 0) return onRules(rules, scope, job)

  const id = message.replace(/\d+|'[^']*'/g, '')
  const triggers = triggersOf(job, entity)
  const key = ownKeys(table).find((it) => it.name && message.includes(it.name))
  if (/foreign key/i.test(message) && (key || triggers.length === 0)) {
    const suspects = key?.columns ?? ownKeys(table).flatMap(({ columns }) => columns)
    return {
      kind: 'reference',
      id,
      suspects,
      clues: [],
      explanation: `${message} ${cure(suspects)}`,
    }
  }

  // The rest of PostgreSQL's detail and context is the row's data.
  const { detail = '', where = '', code } = Object(error) as Record<string, string>
  const place = /^Key \((.*?)\)=/.exec(detail)?.[1] ?? /, column (.+?):/.exec(where)?.[1] ?? ''
  const direct = columnsIn(`${place} ${message.replaceAll("'", ' ')}`, scope)
  const raised = code === 'P0001' || /function/.test(where) || NULLED.test(message)
  const blamed = raised || direct.length === 0 ? triggers : []
  const clues = blamed.flatMap(({ body }) => calledBy(body, job))
  const suspects = [...new Set([...direct, ...columnsIn(clues.join(' '), scope)])]
  const culprit =
    blamed.length > 0 ? `a trigger (${blamed.map((it) => it.name).join(', ')})` : 'the database'
  return {
    kind: isDuplicate(error) ? 'duplicate' : 'other',
    id,
    suspects: suspects.length > 0 ? suspects : table.columns.map((it) => it.name),
    named: code === 'P0001' ? [] : direct,
    clues,
    explanation: `${culprit} refused its rows: ${shortened(message)} ${cure(suspects.slice(0, 6))}`,
  }
}

export function denial(explanation: string): Verdict {
  return { kind: 'denied', id: explanation, suspects: [], clues: [], explanation }
}

function onRules(rules: Constraint[], scope: Scope, job: Job): Verdict {
  const [rule] = rules
  const { kind, name, columns, expressions, condition } = rule
  if (condition === 'false' && name === PARTITION_BOUNDS)
    return denial('it has no partitions. Create one, or leave it out with except (--except).')
  const sql = [...expressions, ...rules.map((it) => it.condition)].join(' ')
  const suspects = withSources([...columns, ...columnsIn(sql, scope)], scope)
  const called = name === condition ? '' : `, called "${name}"`
  return {
    kind: kind === 'check' ? 'check' : 'duplicate',
    id: name,
    suspects,
    clues: calledBy(sql, job),
    equations: kind === 'check' ? equationsIn(condition!, scope) : [],
    explanation: `no row was found that meets ${shortened(ruleText(rule))}${called}. ${cure(suspects)}`,
  }
}

/** A generated column stands for those that it is computed from or, where that is not known, for all. */
function withSources(names: string[], scope: Scope): string[] {
  const { columns } = scope
  const sources = names.flatMap((name) => {
    const { computed, fallback } = columns.find((column) => column.name === name)!
    return !computed
      ? name
      : fallback
        ? columnsIn(fallback, scope)
        : columns.map((column) => column.name)
  })
  return [...new Set(sources)]
}

const shortened = (text: string): string => text.replace(/\s+/g, ' ').replace(/^(.{300}).+/s, '$1…')
