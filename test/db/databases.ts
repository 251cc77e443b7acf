import { MockerError } from 'mockweave'
import { insert } from 'mockweave/db'
import { loose } from '../support'

/** A database under test. Statements quote names with "", whatever the database. */
export interface Database {
  kind: 'postgres' | 'mysql' | 'sqlite'
  adapter(options?: any): any
  /** Runs one statement. Rows are lists of values. */
  query(sql: string): Promise<any[][]>
  /** Leaves it empty, with a second schema called `other`. */
  reset(): Promise<void>
}

export const RESET_POSTGRES = [
  'DROP SCHEMA IF EXISTS public, other CASCADE',
  'CREATE SCHEMA public',
  'CREATE SCHEMA other',
]

export const SERIAL = {
  postgres: 'serial PRIMARY KEY',
  mysql: 'int AUTO_INCREMENT PRIMARY KEY',
  sqlite: 'integer PRIMARY KEY AUTOINCREMENT',
}

export async function run(db: Pick<Database, 'query'>, ...statements: string[]) {
  for (const sql of statements) await db.query(sql)
}

export const count = async (db: Database, from: string) =>
  Number((await db.query(`SELECT count(*) FROM ${from}`))[0][0])

/** A builder that holds exactly these rows. */
export const given = (tables: Record<string, unknown[]>) =>
  Object.entries(tables).reduce((mock, [name, rows]) => mock.seed(name, rows), loose())

export const blog = (users = 20) =>
  loose({ seed: 1 })
    .schema(
      'post',
      { id: { incrementalId: 1 }, authorId: { hasOne: 'user', get: 'id' } },
      users * 2,
    )
    .schema(
      'user',
      {
        id: { incrementalId: 1 },
        name: { template: 'user {{id}}' },
        posts: { children: 'post', by: 'authorId', get: 'id' },
      },
      users,
    )

export const createBlog = (db: Database) =>
  run(
    db,
    `CREATE TABLE "user" (id ${SERIAL[db.kind]}, name varchar(40) NOT NULL UNIQUE)`,
    `CREATE TABLE post (id ${SERIAL[db.kind]}, "authorId" int NOT NULL, FOREIGN KEY ("authorId") REFERENCES "user" (id))`,
  )

export const company = () =>
  loose({ seed: 1 })
    .schema('team', { id: { incrementalId: 1 }, lead: { hasOne: 'person', get: 'id' } }, 30)
    .schema('person', { id: { incrementalId: 1 }, team: { hasOne: 'team', get: 'id' } }, 50)
    .schema('badge', { id: { incrementalId: 1 }, team: { hasOne: 'team', get: 'id' } }, 10)

/** Two tables that need each other, with keys that are neither nullable nor deferrable. */
export async function createCompany(db: Database) {
  const lead = 'FOREIGN KEY ("lead") REFERENCES person (id)'
  const inline = db.kind === 'sqlite'
  const member = 'id int PRIMARY KEY, team int NOT NULL, FOREIGN KEY (team) REFERENCES team (id)'
  await run(
    db,
    `CREATE TABLE team (id int PRIMARY KEY, "lead" int NOT NULL ${inline ? `, ${lead}` : ''})`,
    `CREATE TABLE person (${member})`,
    `CREATE TABLE badge (${member})`,
    ...(inline ? [] : [`ALTER TABLE team ADD ${lead}`]),
  )
}

/** The MockerError that a load fails with. */
export async function failedLoad(mock: any, adapter: any, options?: any): Promise<any> {
  const outcome = await insert(mock, adapter, options).catch((error) => error)
  if (outcome instanceof MockerError) return outcome
  throw outcome instanceof Error ? outcome : new Error('The load did not fail.')
}
