import type { Column, ForeignKey, Table, Type } from '../description'
import { constant } from '../values/choices'
import { freeName, pathTo } from '../values/field-names'
import { usualOf } from '../values/value'
import { endsIn, has, thingOf, wordsOf } from '../values/words'
import { columnOf, idOf, type Pair } from './shape'

const ACTOR = endsIn(
  'user|author|owner|creator|assignee|sender|recipient|actor|inviter|reporter|reviewer|editor|moderator|approver|uploader|by',
)
const PEOPLE = ['user', 'person', 'account', 'member', 'employee', 'profile']
/** An id from another system, such as `stripeCustomerId`, is no row of ours. */
const FOREIGN = has(
  'external|ext|provider|remote|legacy|old|third_party|stripe|paypal|paddle|shopify|google|github|gitlab|slack|apple|facebook|twitter|discord|vercel|aws|oauth|sso|saml|oidc|openai',
)
const SHORT = new Map([
  ['org', ['organization', 'organisation']],
  ['repo', ['repository']],
  ['app', ['application']],
  ['env', ['environment']],
  ['dept', ['department']],
  ['doc', ['document']],
])
const MAX_OPTIONS = 3

export interface Guesses {
  /** Columns to add, or to put in the place of those with their names. */
  columns: Column[]
  foreignKeys: ForeignKey[]
  pairs: Pair[]
}

/** Returns a function that finds a table's references that no foreign key declares. */
export function guesser(tables: Table[]): (table: Table) => Guesses {
  const keyed = tables.filter((table) => idOf(table) !== undefined)
  const byThing = new Map<string, Table[]>()
  const byColumn = new Map<string, Set<string>>()
  const uses = new Map<string, number>()
  const squeezed = (words: string): string => words.replaceAll('_', '')
  for (const table of keyed) {
    const thing = squeezed(thingOf(table.name))
    byThing.set(thing, [...(byThing.get(thing) ?? []), table])
  }
  for (const { columns, target } of tables.flatMap((table) => table.foreignKeys ?? [])) {
    uses.set(target, (uses.get(target) ?? 0) + 1)
    if (columns.length === 1)
      byColumn.set(columns[0], (byColumn.get(columns[0]) ?? new Set()).add(target))
  }

  /** The table of such things. Its name may start as that of `near` does, as in `wp_users`. */
  function tableOf(words: string, near: Table): Table | undefined {
    const prefix = thingOf(near.name).split('_')[0]
    const stems = [words, ...(SHORT.get(words) ?? [])].map((stem) => squeezed(thingOf(stem)))
    const found = [...stems, ...stems.map((stem) => prefix + stem)].flatMap(
      (it) => byThing.get(it) ?? [],
    )
    const schemaOf = ({ name }: Table): string => name.slice(0, name.lastIndexOf('.') + 1)
    return found.find((it) => schemaOf(it) === schemaOf(near)) ?? found[0]
  }

  function targetOf({ name }: Column, stem: string, table: Table): Table | undefined {
    if (stem === 'parent') return idOf(table) === undefined ? undefined : table
    const words = stem.split('_')
    const named = words.map((_, i) => tableOf(words.slice(i).join('_'), table))
    if (named[0]) return named[0]
    if (FOREIGN.test(stem)) return undefined
    const [declared, other] = byColumn.get(name) ?? []
    const people = ACTOR.test(stem) ? PEOPLE.map((it) => tableOf(it, table)) : []
    return [...named, keyed.find((it) => it.name === declared && !other), ...people].find(Boolean)
  }

  function optionsOf(kind: Column, id: Column, table: Table): [unknown, Table][] {
    const usable = (target?: Table): target is Table =>
      !!target && target !== table && fits(id.type, target)
    const { type } = kind
    if (type.kind === 'enum') {
      return type.members.flatMap((member): [unknown, Table][] => {
        const target = tableOf(wordsOf(`${member}`), table)
        return usable(target) ? [[member, target]] : []
      })
    }
    if (type.kind !== 'text' || type.tests || type.format) return []
    const className = ({ name }: Table): string =>
      thingOf(name).replace(/(?:^|_)(.)/g, (_, letter: string) => letter.toUpperCase())
    return keyed
      .filter((it) => usable(it) && className(it).length <= (type.length ?? Infinity))
      .sort((a, b) => (uses.get(b.name) ?? 0) - (uses.get(a.name) ?? 0))
      .slice(0, 2)
      .map((target) => [className(target), target])
  }

  return (table) => {
    const guesses: Guesses = { columns: [], foreignKeys: [], pairs: [] }
    const taken = (table.foreignKeys ?? []).flatMap(({ columns }) => columns)
    const refer = (column: string, target: Table, list?: boolean): unknown =>
      guesses.foreignKeys.push({
        columns: [column],
        target: target.name,
        references: [idOf(target)!],
        guessed: true,
        list,
      })
    for (const column of table.oneColumn ? [] : table.columns) {
      const { name, type } = column
      const list = type.kind === 'list'
      const stem = (list ? /^(.+)_ids$/ : /^(.+)_(?:id|uuid)$|^(.+ed_by)$/)
        .exec(wordsOf(name))
        ?.slice(1)
        .join('')
      const ownValue = ['increment', 'id', 'computed'].includes(`${column.default?.kind}`)
      if (!stem || taken.includes(name) || column.generated || ownValue) continue

      const declared = table.foreignKeys?.find(
        (key) => !key.list && key.columns.length === 1 && wordsOf(key.columns[0]) === stem,
      )
      if (declared) {
        guesses.columns.push(...idBeside(column, declared, table, keyed))
        continue
      }
      const kind = table.columns.find((it) =>
        new RegExp(`^${stem}_(?:type|kind)$`).test(wordsOf(it.name)),
      )
      const target = targetOf(column, stem, table)
      const paired =
        kind && !list && !taken.includes(kind.name) && (!target || !tableOf(stem, table))
      const options =
        paired && !FOREIGN.test(`${thingOf(table.name)}_${stem}`)
          ? optionsOf(kind, column, table).slice(0, MAX_OPTIONS)
          : []
      if (options.length > 0) {
        const helpers = options.map(([value, to]) => {
          const helper = freeName(`${stem}_${thingOf(to.name)}`, [
            ...table.columns,
            ...guesses.columns,
          ])
          guesses.columns.push({ name: helper, type, virtual: true })
          refer(helper, to)
          return { value, column: helper }
        })
        guesses.pairs.push({ type: kind!.name, id: name, options: helpers })
      } else if (target && fits(list ? type.item : type, target)) {
        // A table's own `customer_id` is its id, or its id elsewhere.
        const itself = target === table && (name === idOf(table) || tableOf(stem, table) === table)
        // Where a root's parent cannot be null, it is the default, such as 0.
        if (target === table && !column.nullable && usualOf(column) !== undefined) {
          guesses.columns.push({
            ...column,
            type: { kind: 'given', spec: constant(usualOf(column)) },
          })
        } else if (!itself) refer(name, target, list || undefined)
      }
    }
    return guesses
  }
}

/** Beside `author`, `authorId` is the id of that very row, which must then be there. */
function idBeside(column: Column, key: ForeignKey, table: Table, keyed: Table[]): Column[] {
  const target = keyed.find(({ name }) => name === key.target)
  if (!target || target === table || !fits(column.type, target) || table.rules?.length) return []
  const self =
    key.references.length > 0 ? pathTo(key.columns[0]) : pathTo(key.columns[0], idOf(target)!)
  return [
    { ...columnOf(table, key.columns[0]), nullable: false, optional: false },
    { name: column.name, type: { kind: 'given', spec: { self } } },
  ]
}

/** True when a column of that type can hold every id of the table. */
function fits(type: Type, target: Table): boolean {
  const id = columnOf(target, idOf(target)!)
  if (id.generated) return false
  if (type.kind === 'number')
    return id.type.kind === 'number' && (type.min ?? 0) <= 1 && (type.max ?? Infinity) >= 30_000
  if (type.kind !== 'text' || id.type.kind !== 'text') return false
  const { format, pattern, tests, length = Infinity, minLength = 0 } = type
  const theirs = id.type
  const alike = (!format || format === theirs.format) && (!pattern || pattern === theirs.pattern)
  return alike && !tests && minLength <= 1 && length >= Math.min(theirs.length ?? 36, 36)
}
