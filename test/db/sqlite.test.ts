import { insert, sqlite } from 'mockweave/db'
import initSqlJs from 'sql.js'
import { expect, test } from 'vitest'
import { describeModel } from '../../src/core/rows/describe'
import { formatTables } from '../../src/files/formats/format-tables'
import { given } from './databases'
import { sqliteLaws } from './every-sqlite'

const { Database } = await initSqlJs()

sqliteLaws(
  () => new Database(),
  (client, sql) => client.exec(sql)[0]?.values ?? [],
)

test.each(['iso', 'ms', 'seconds'] as const)(
  'the sql format and a load agree on %s',
  async (dates) => {
    const mock = given({ t: [{ at: new Date(1_700_000_000_900) }] })
    const client = new Database()
    client.exec('CREATE TABLE t (at integer)')
    const options = { format: 'sql', dialect: 'sqlite', dates } as const
    client.exec(formatTables(mock.buildSync(), describeModel(mock), options).text)
    await insert(mock, sqlite(client, { dates }))
    const value = { iso: '2023-11-14T22:13:20.900Z', ms: 1_700_000_000_900, seconds: 1_700_000_000 }
    expect(client.exec('SELECT at FROM t')[0].values).toEqual([[value[dates]], [value[dates]]])
  },
)
