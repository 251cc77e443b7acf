import initSqlJs from 'sql.js'
import { sqliteLaws } from './every-sqlite'

const { Database } = await initSqlJs()

sqliteLaws(
  () => new Database(),
  (client, sql) => client.exec(sql)[0]?.values ?? [],
)
