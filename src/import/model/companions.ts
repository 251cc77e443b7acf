import type { Plain } from '../../core/data/plain'
import type { Column } from '../description'
import { pathTo } from '../values/field-names'
import { gapChance } from '../values/gaps'
import { qualifierOf } from '../values/subjects'
import { stagesBefore, startOf, roleOf } from '../values/time-roles'
import { wordsOf } from '../values/words'
import type { TablePlan } from './plan-table'

/** When a column is set. Unless that is `exactly` then, it keeps its own gaps too. */
export interface Company {
  when: Plain
  exactly: boolean
}

const EVENT = /^(?:is_|has_)?(.+?)(?:_(at|on|date|by|by_id|by_user_id|reason))?$/
const TWINS: [second: RegExp, first: string][] = [
  [/(?<=^|_)max(?=_|$)/, 'min'],
  [/(?<=^|_)longitude$/, 'latitude'],
  [/(?<=^|_)(?:lng|lon|long)$/, 'lat'],
  [/(?<=^|_)height$/, 'width'],
]

/** Ties a column that may be null to the one that it goes with, as `deletedBy` does with `deletedAt`. */
export function companyOf(column: Column, plan: TablePlan): Company | undefined {
  const { solution, values, picks } = plan
  const drawn = (name: string): boolean =>
    picks.some(({ own, way, link }) => own.includes(name) && way === 'draw' && !link.back)
  const columns = [...solution.columns.values()].filter(
    ({ name, virtual, type }) =>
      !virtual && ((values.has(name) && type.kind !== 'given') || drawn(name)),
  )
  const twin =
    eventLeader(column, columns, drawn) ?? twinOf(column, columns) ?? placeLeader(column, plan)
  if (twin?.type.kind === 'boolean') return { when: { [pathTo(twin.name)]: true }, exactly: true }
  const leader = twin ?? earlierOf(column, columns)
  if (!leader?.nullable || gapChance(leader) === 0 || solution.ruled.has(leader.name))
    return undefined
  return { when: { [pathTo(leader.name)]: { not: null } }, exactly: !!twin }
}

/** Of the columns about one event, the flag leads, or else the reference to who did it, or its time. */
function eventLeader(
  column: Column,
  columns: Column[],
  drawn: (name: string) => boolean,
): Column | undefined {
  const partsOf = ({ name }: Column): string[] => EVENT.exec(wordsOf(name))?.slice(1) ?? ['']
  // `rejection_reason` is about `rejected_at`.
  const stemOf = (it: Column): string => partsOf(it)[0].replace(/l?(?:ed|ation|ion|e)$/, '')
  if (!partsOf(column)[1]) return undefined
  const kin = columns.filter((it) => stemOf(it) === stemOf(column))
  const leader =
    kin.find(({ type }) => type.kind === 'boolean') ??
    kin.find((it) => drawn(it.name) && partsOf(it)[1]?.startsWith('by')) ??
    kin.find(({ type }) => type.kind === 'time')
  return leader === column ? undefined : leader
}

function twinOf({ name, type }: Column, columns: Column[]): Column | undefined {
  const words = wordsOf(name)
  const [second, first] = TWINS.find(([pattern]) => pattern.test(words)) ?? []
  if (!second || type.kind !== 'number') return undefined
  const wanted = words.replace(second, first!)
  return columns.find((it) => it.type.kind === 'number' && wordsOf(it.name) === wanted)
}

/** An address is there as a whole, or not at all. */
function placeLeader(column: Column, { solution, values }: TablePlan): Column | undefined {
  const parts = [...solution.columns.values()].filter(
    (it) =>
      it.nullable &&
      gapChance(it) === gapChance(column) &&
      qualifierOf(it.name) === qualifierOf(column.name) &&
      /^address\.(?!timeZone|longitude)/.test(
        `${(values.get(it.name)?.spec as Plain | undefined)?.like}`,
      ),
  )
  return parts.indexOf(column) > 0 ? parts[0] : undefined
}

/** Nothing ends that has not started, or is delivered before it is shipped. */
function earlierOf(column: Column, columns: Column[]): Column | undefined {
  if (column.type.kind !== 'time') return undefined
  const ends = ['end', 'finished'].includes(roleOf(column))
  return (ends ? startOf(column, columns) : undefined) ?? stagesBefore(column, columns)[0]
}
