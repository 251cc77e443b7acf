import { MockerError } from '../../core/errors/mocker-error'
import { suggest } from '../../core/errors/suggest'
import type { Listed } from '../../sql/catalog'
import type { IntrospectOptions } from '../fill-options'

/** What migration tools call the tables in which they keep their books. */
const BOOKS =
  /migrations?(history|_(lock|history|log|logs|versions?|state))?$|^(ar_internal_metadata|databasechangelog(lock)?|sequelize(meta|data)|typeorm_metadata|phinxlog|changelog|schemaversions|versioninfo|play_evolutions|schema_info|migrate_version|alembic_version|flyway_schema_history|goose_db_version|atlas_schema_revisions|(db|schema)_versions?)$/i

/** Such a table stands alone, which tells it from an application's `account_migrations`. */
const isMigrationTable = ({ name, keys }: Listed): boolean => BOOKS.test(name) && keys.length === 0

export function checkTableNames(option: string, given: readonly string[], names: string[]): void {
  const unknown = given.find((name) => !names.includes(name))
  if (unknown === undefined) return
  const elsewhere = names.find((name) => name.endsWith(`.${unknown}`))
  const cure = elsewhere ? ` Did you mean "${elsewhere}"?` : suggest(unknown, names)
  const problem = `The ${option} option names "${unknown}", which is no table of the database.${cure}`
  throw new MockerError('UNKNOWN_TABLE', problem)
}

/** The names of the tables that get rows. `only` may name a migration table. */
export function select(
  tables: Map<string, Listed>,
  { only, except = [] }: IntrospectOptions,
): Set<string> {
  const names = [...tables.keys()]
  checkTableNames('only', only ?? [], names)
  checkTableNames('except', except, names)
  const wanted = (name: string): boolean =>
    only?.includes(name) ?? !isMigrationTable(tables.get(name)!)
  return new Set(names.filter((name) => wanted(name) && !except.includes(name)))
}
