import { sqlite } from 'mockweave/db'
import initSqlJs from 'sql.js'
import { fillLaws } from './every-fill'

const { Database } = await initSqlJs()
let client = new Database()

fillLaws({
  kind: 'sqlite',
  adapter: (options) => sqlite(client, options),
  query: async (sql) => client.exec(sql)[0]?.values ?? [],
  async reset() {
    client.close()
    client = new Database()
    client.exec('PRAGMA foreign_keys = ON')
  },
})
