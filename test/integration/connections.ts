import { mysql, postgres } from 'mockweave/db'
import driver from 'mysql2/promise'
import pg from 'pg'
import { RESET_POSTGRES, run, type Database } from '../db/databases'

export async function postgresOn(url: string) {
  // A zone and a string syntax that are not the usual ones must change nothing.
  const options = '-c timezone=Asia/Kolkata -c standard_conforming_strings=off'
  const client = new pg.Client({ connectionString: url, options })
  await client.connect()
  const db: Database = {
    kind: 'postgres',
    adapter: (options) => postgres(client, options),
    query: async (text) => (await client.query({ text, rowMode: 'array' })).rows,
    reset: () => run(db, ...RESET_POSTGRES),
  }
  return { db, client }
}

export async function mysqlOn(uri: string) {
  const client = await driver.createConnection({ uri, jsonStrings: true })
  // Not strict, and in another zone: the adapter must not depend on either.
  await client.query(`SET sql_mode = 'ANSI_QUOTES', time_zone = '+05:30'`)
  const db: Database = {
    kind: 'mysql',
    adapter: (options) => mysql(client, options),
    query: async (sql) => (await client.query({ sql, rowsAsArray: true }))[0] as any[][],
    reset: () =>
      run(
        db,
        'SET foreign_key_checks = 0',
        ...['other', 'mock'].flatMap((name) => [
          `DROP DATABASE IF EXISTS ${name}`,
          `CREATE DATABASE ${name} CHARSET utf8mb4`,
        ]),
        'SET foreign_key_checks = 1',
        'USE mock',
      ),
  }
  return { db, client }
}
