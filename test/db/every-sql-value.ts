import fc from 'fast-check'
import { insert } from 'mockweave/db'
import { describe, expect, test } from 'vitest'
import { failedLoad, given, type Database } from './databases'

export const AWKWARD = [
  ...['', ' ', "'", '"', '\\', '\\\\', '\\N', '\\.', 'NULL', 'DEFAULT', '{a,b}', '?', ':a', '$1'],
  ...['a\tb\nc\r\nd', "'); DROP TABLE t; --", '😀 naïve 日本語', '\x1a\b', '\n\\.\n'],
  ...fc.sample(fc.string({ unit: 'binary' }), { seed: 1, numRuns: 100 }),
].filter((text) => !text.includes('\0'))

/** Values arrive intact. They are read back as text, so that no driver's parser has a say. */
export function valueLaws(db: Database) {
  const pick = <T>(choices: Record<Database['kind'], T>) => choices[db.kind]
  const asText = db.kind === 'mysql' ? 'CAST(v AS char)' : 'CAST(v AS text)'

  async function stored(type: string, values: unknown[], read = asText, options?: any) {
    await db.query('DROP TABLE IF EXISTS t')
    await db.query(`CREATE TABLE t (id int, v ${type})`)
    await insert(given({ t: values.map((v, id) => ({ id, v })) }), db.adapter(options))
    return (await db.query(`SELECT ${read} FROM t ORDER BY id`)).flat()
  }

  describe('values arrive intact', () => {
    test('text', async () => {
      expect(await stored('text', AWKWARD)).toEqual(AWKWARD)
      expect(await stored('text', [1, 1.5, true, 10n ** 30n])).toEqual([
        '1',
        '1.5',
        'true',
        `${10n ** 30n}`,
      ])
    })

    test('JSON', async () => {
      const values = [
        { a: [1, { b: null }], text: AWKWARD },
        [],
        [[1], 2],
        'words',
        '{}',
        1.5,
        true,
      ]
      const type = db.kind === 'postgres' ? 'jsonb' : 'json'
      expect((await stored(type, values)).map((text) => JSON.parse(text))).toEqual(values)
      expect(await stored(type, [null])).toEqual([null])
      const [text] = await stored('text', [{ at: new Date(0), big: 2n ** 60n, list: [1] }])
      expect(text).toBe('{"at":"1970-01-01T00:00:00.000Z","big":"1152921504606846976","list":[1]}')
    })

    test('numbers and booleans', async () => {
      const big = [2n ** 63n - 1n, -(2n ** 63n), 2 ** 53 - 1]
      expect(await stored('bigint', big)).toEqual(big.map(String))
      const floats = [0.1 + 0.2, -1e-300, 1e21]
      expect(await stored('double precision', floats, 'v')).toEqual(floats)
      expect((await stored('boolean', [true, false], 'v')).map(Number)).toEqual([1, 0])
    })

    test('binary', async () => {
      const all = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte))
      const values = [all, new Uint8Array(all).subarray(90, 95), Buffer.alloc(0)]
      const hex = db.kind === 'postgres' ? "encode(v, 'hex')" : 'lower(hex(v))'
      expect(await stored(db.kind === 'postgres' ? 'bytea' : 'blob', values, hex)).toEqual(
        values.map((bytes) => Buffer.from(bytes).toString('hex')),
      )
    })

    test('dates, as UTC', async () => {
      const iso = '2024-03-31T01:30:00.123Z'
      const type = pick({ postgres: 'timestamp', mysql: 'datetime(3)', sqlite: 'datetime' })
      const text = db.kind === 'sqlite' ? iso : '2024-03-31 01:30:00.123'
      expect(await stored(type, [new Date(iso), iso])).toEqual([text, text])
      expect(await stored('date', ['2024-02-29'])).toEqual(['2024-02-29'])
      const [instant, read] = pick({
        postgres: ['timestamptz', 'extract(epoch FROM v) * 1000'],
        mysql: ['timestamp(3) NULL', 'unix_timestamp(v) * 1000'],
        sqlite: ['integer', 'v'],
      })
      const values = [
        new Date(iso),
        db.kind === 'sqlite' ? Date.parse(iso) : '2024-03-31T03:30:00.123+02:00',
      ]
      expect(
        (await stored(instant, values, read, db.kind === 'sqlite' ? { dates: 'ms' } : {})).map(
          Number,
        ),
      ).toEqual([1711848600123, 1711848600123])
    })

    if (db.kind !== 'sqlite')
      test('a date in a time column, as its time of day in UTC', async () => {
        const date = new Date('2024-03-31T01:30:00.123Z')
        expect(await stored('time(3)', [date])).toEqual(['01:30:00.123'])
      })

    test('or are refused with their field and row', async () => {
      await db.query('CREATE TABLE t (v text)')
      for (const v of [new Date(NaN), Symbol(), () => 1]) {
        const error = await failedLoad(given({ t: [{}, {}, { v }] }), db.adapter(), {
          batchSize: 2,
        })
        expect(error).toMatchObject({ entity: 't', path: 'v', row: 2 })
      }
    })
  })
}
