import type { Column, Key, Rule, Table, Type } from '../../import/description'
import type { Constraint, Stored } from '../../sql/catalog'
import { ownKeys } from '../../sql/load/foreign-keys'
import type { MysqlColumn } from '../../sql/mysql/values'
import type { PgColumn } from '../../sql/postgres/catalog'
import type { DialectName } from '../../sql/session'
import { readCondition } from '../checks/read-condition'
import { columnsIn, type Scope } from '../checks/standard-sql'
import { declaredType, mysqlType } from './declared-types'
import { defaultOf } from './defaults'
import { postgresType } from './postgres-types'

const TYPES: Record<DialectName, (column: Stored['columns'][0]) => Type> = {
  postgres: (column) => postgresType((column as PgColumn).base),
  mysql: (column) => mysqlType(column as MysqlColumn),
  sqlite: declaredType,
}

/** A table of the catalogue, in the importer's terms. `names` has the entity for each quoted name. */
export function describeTable(
  stored: Stored,
  dialect: DialectName,
  names: Map<string, string>,
): Table {
  const scope = { dialect, columns: stored.columns }
  const checks = stored.constraints.filter(({ kind }) => kind === 'check')
  const jsonChecks = checks.filter(({ condition }) =>
    /^\(*json_valid\([^()]*\)+$/i.test(condition!),
  )
  const holdJson = jsonChecks.flatMap(({ condition }) => columnsIn(condition!, scope))
  const columns = stored.columns.map((column): Column => {
    const { name, nullable, computed, form } = column
    const asText = holdJson.includes(name) && form !== 'json'
    const type: Type = asText ? { kind: 'json', text: true } : TYPES[dialect](column)
    if (computed) return { name, type, nullable, generated: true }
    return { name, type, nullable, default: defaultOf(column, type, dialect) }
  })
  // Partitions may each repeat a key.
  const foreignKeys = new Map(
    ownKeys(stored)
      .filter(({ parent }) => names.has(parent))
      .map(({ columns, parent, parentColumns }) => [
        JSON.stringify([columns, parent]),
        { columns, target: names.get(parent)!, references: parentColumns },
      ]),
  )
  return {
    name: names.get(stored.sql)!,
    columns,
    keys: stored.constraints.flatMap((it) => (it.kind === 'check' ? [] : keyOf(it, scope))),
    foreignKeys: [...foreignKeys.values()].filter((key) =>
      key.columns.every((name) => !columns.find((it) => it.name === name)!.generated),
    ),
    rules: checks
      .filter((check) => !jsonChecks.includes(check))
      .map(({ condition }): Rule => readCondition(condition!, scope)),
  }
}

function keyOf(constraint: Constraint, scope: Scope): Key | [] {
  const { kind, expressions, condition, nullsClash } = constraint
  const inExpressions = expressions.flatMap((sql) => columnsIn(sql, scope))
  const columns = [...new Set([...constraint.columns, ...inExpressions])]
  // An index on a constant, which allows one row, is the database's to judge.
  if (columns.length === 0) return []
  const typeOf = (name: string): string => scope.columns.find((it) => it.name === name)!.type
  const caseless = (name: string): boolean =>
    scope.dialect === 'mysql' ? /char|text/.test(typeOf(name)) : /citext/.test(typeOf(name))
  const overlapping = [
    ...constraint.columns.filter((name) => /range/.test(typeOf(name))),
    ...expressions.filter((sql) => /range\(/.test(sql)).flatMap((sql) => columnsIn(sql, scope)),
  ]
  const folded = columns.filter((name) => inExpressions.includes(name) || caseless(name))
  return {
    columns,
    ...(condition && { where: readCondition(condition, scope) }),
    ...(kind === 'exclusion' ? { overlapping } : folded.length > 0 && { folded }),
    // An expression such as coalesce() makes nulls equal.
    ...((nullsClash || expressions.some((sql) => /coalesce|ifnull/i.test(sql))) && {
      nullsClash: true,
    }),
  }
}
