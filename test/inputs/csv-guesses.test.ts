import { describe, expect, test } from 'vitest'
import { read } from './input'

/** A file whose lines are written with slashes between them. */
const lines = (text: string, options = {}, file = 'a.csv') =>
  read(file, `${text.replaceAll(' / ', '\n')}\n`, options)

describe('a number that rests on a guess', () => {
  test.each([
    [
      'id;n;price / 1;52.123;1,5',
      [52123],
      /:2: "52.123" in "n" was read as 52123, since .*"price"/,
    ],
    ['id;n;price / 1;52.123;1.5', [52.123], /was read as 52.123, since .*"price" is "."/],
    ['id,n,price / 1,"1,234",1.5', [1234], /was read as 1234, since/],
    ['id,n / 1,"101,102" / 2,"103,104,105"', [101102, 103104105], /:2: .* without its separators/],
    ["id;n / 1;7 / 2;1'200", [7, 1200], /:3: .* without its separators/],
    ['id;a;n / 1;1,2;2.5', [2.5], /"2.5" in "n" .*"a" has the other decimal mark/],
    ['id,n / 1,1.10 / 2,1.1', [1.1, 1.1], /:3: "1.10" and "1.1" in "n" were both read as 1.1/],
    ['id,n / 1,2 / 2,2.0', [2, 2], /"2" and "2.0"/],
    ['id,n / 1,"1,2"', ['1,2'], /:2: "1,2" in "n" may be a list or a number, so it stays text/],
    ['id,n / 1,91 / 2,"91,267"', ['91', '91,267'], /:3: .* stays text/],
  ])('%s has one warning', async (text, values, warning) => {
    const { rows, warnings } = await lines(text)
    expect([rows.map(({ n }) => n), warnings]).toEqual([values, [expect.stringMatching(warning)]])
    expect((await lines(text, { text: ['n'] })).warnings).toEqual([])
  })

  test.each([
    ['id,n / 1,"1,5"', { decimal: ',' }, [1.5]],
    ['id,n / 1,"1,200.5"', { decimal: '.' }, [1200.5]],
    ['id,n,price / 1,52.123,1.5', {}, [52.123]],
    ['id;n / 1;1,50 / 2;1,50 / 3;2,5', {}, [1.5, 1.5, 2.5]],
  ])('%s with %j has none', async (text, options, values) => {
    const { rows, warnings } = await lines(text, options)
    expect([rows.map(({ n }) => n), warnings]).toEqual([values, []])
  })
})

describe('the header', () => {
  test.each([
    '# exported 2024, by x / id,name / 1,a',
    '# exported, by x / # from, y / id,name / 1,a',
    'Report:,Sales / id,name / 1,a',
    'Report:,Sales, / id,name / 1,a',
    'Sales report, May / id,name / 1,a',
    'Sales / Exported,2024-01-01 / id,name / 1,a',
    'users / id,name / 1,a',
  ])('of %s is found, with a warning', async (text) => {
    expect(await lines(text)).toEqual({
      rows: [{ id: 1, name: 'a' }],
      warnings: [expect.stringContaining('taken as the header, and the text above it as a title')],
    })
  })

  test.each([
    ['#,name / 1,a / 2,b', { '#': 1, name: 'a' }],
    ['# id,name / 1,a / 2,b', { '# id': 1, name: 'a' }],
    ['Name:,Town: / Ann,Oslo / Bo,Rome', { 'Name:': 'Ann', 'Town:': 'Oslo' }],
    ['#id,title / x,city / y,z', { '#id': 'x', title: 'city' }],
    ['field,label / id,Name / age,Years', { field: 'id', label: 'Name' }],
  ])('of %s is its first line', async (text, row) => {
    expect((await lines(text)).rows[0]).toEqual(row)
  })

  test.each([
    ['place', ['Leeds, UK', 'Lyon, FR', 'Oslo, NO']],
    ['Birth place', ['Leeds, England', 'Lyon, France']],
    ['place', ['Kansas City, MO', 'Reno, NV']],
    ['Place', ['Leeds,UK', 'Lyon,FR']],
    ['tags', ['red', 'red;big', 'blue;small']],
  ])('%s is over one column, though its cells hold a delimiter', async (name, cells) => {
    const text = [name, ...cells].join(' / ')
    const rows = cells.map((cell) => ({ [name]: cell }))
    expect(await lines(text)).toEqual({ rows, warnings: [expect.stringContaining('one column')] })
    expect(await lines(text, { header: 1 })).toEqual({ rows, warnings: [] })
  })

  test.each([
    ['a.txt', 'Oslo / Paris / Rome'],
    ['a.txt', 'red / New York'],
    ['a.csv', 'Oslo,NO / Paris,FR / Rome,IT'],
    ['a.csv', 'ann@example.com / bo@example.org / cy@example.com'],
  ])('of %s, %s, may be a row', async (file, text) => {
    expect((await lines(text, {}, file)).warnings).toEqual([
      expect.stringMatching(/:1: .* was taken as the header, but looks like the rows/),
    ])
    expect((await lines(text, { header: 1 }, file)).warnings).toEqual([])
  })

  test.each(['City / Oslo / Rome', 'town / Oslo / Rome', 'tag / red / blue'])(
    'of %s is not in doubt',
    async (text) => expect((await lines(text)).warnings).toEqual([]),
  )
})

describe('quotes', () => {
  test('mark empty text, and spaces that matter', async () => {
    expect((await lines('a,b,c,d / 1,"",," x "')).rows).toEqual([
      { a: 1, b: '', c: null, d: ' x ' },
    ])
  })

  test('mark nothing where every cell has them', async () => {
    expect((await lines('"a","b" / "1","" / "",""')).rows).toEqual([{ a: 1, b: null }])
  })
})

test('an empty row is named when it is inside the table, since it may be a row of nulls', async () => {
  expect((await lines('a,b / 1,2 / , / 3,4')).warnings).toEqual([
    'a.csv:3: rows with nothing in any cell are left out.',
  ])
  expect((await lines('a,b / 1,2 /  / 3,4 / ,')).warnings).toEqual([])
})

test('a column of JSON is read when it is named, and a broken cell is refused', async () => {
  expect((await lines('a,b / 1,"[1,2]" / 2,', { json: ['b'] })).rows).toEqual([
    { a: 1, b: [1, 2] },
    { a: 2, b: null },
  ])
  await expect(lines('a,b / 1,[1', { json: ['b'] })).rejects.toThrow(/^a.csv:2: .* is not JSON/)
})
