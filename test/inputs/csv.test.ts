import { stringify } from 'csv-stringify/sync'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { read, refusalOf, rowsIn } from './input'

const ROWS = [
  { id: 1, name: 'Tea', price: 1.5 },
  { id: 2, name: 'Big, hot', price: 1200.25 },
]

describe('layouts', () => {
  test.each(
    Object.entries({
      'semicolons and decimal commas': 'id;name;price\n1;Tea;1,5\n2;Big, hot;1200,25\n',
      'grouped thousands': 'id;name;price\n1;Tea;1,5\n2;Big, hot;1.200,25\n',
      'tabs in a .csv': 'id\tname\tprice\n1\tTea\t1.5\n2\tBig, hot\t1,200.25\n',
      bars: 'id|name|price\n1|Tea|1.5\n2|Big, hot|1200.25',
      "Excel's sep line": 'sep=;\nid;name;price\n1;Tea;1,5\n2;Big, hot;1200,25\n',
      'empty rows': '\n,,\nid,name,price\n\n1,Tea,1.5\n,,\n  \n2,"Big, hot",1200.25\n,,\n',
      'empty columns': ',id,name,price,,\n,1,Tea,1.5,,\n,2,"Big, hot",1200.25,,\n',
      'spaces round cells': 'id, name , price\n1, Tea , 1.5\n2, "Big, hot", 1200.25\n',
      'quotes on every cell': '"id","name","price"\n"1","Tea","1.5"\n"2","Big, hot","1200.25"\n',
      'a title': 'Prices\nid,name,price\n1,Tea,1.5\n2,"Big, hot",1200.25\n',
      'a padded title':
        'Prices, May;;\nDraft;;\n;;\nid;name;price\n1;Tea;1,5\n2;Big, hot;1200,25\n',
      'row labels': ',id,name,price\n0,1,Tea,1.5\n1,2,"Big, hot",1200.25\n',
    }),
  )('%s', async (_, text) => {
    expect(await rowsIn('a.csv', text)).toEqual(ROWS)
  })

  test('says that it skipped a title, unless the header is given', async () => {
    const text = 'Prices\n\nid,name\n1,Tea\n'
    const rows = [{ id: 1, name: 'Tea' }]
    const warning = 'a.csv:3: taken as the header, and the text above it as a title.'
    expect(await read('a.csv', text)).toEqual({ rows, warnings: [warning] })
    expect(await read('a.csv', text, { header: 3 })).toEqual({ rows, warnings: [] })
  })

  test('reads one column, a header alone, and a given delimiter', async () => {
    expect(await rowsIn('a.csv', 'size\n5" nail\n')).toEqual([{ size: '5" nail' }])
    expect(await rowsIn('a.tsv', 'name\nLee, Ann\nKim, Bo\n')).toHaveLength(2)
    expect(await rowsIn('a.csv', 'id,name\n')).toEqual([])
    expect(await rowsIn('a.csv', 'a^b\n1^2\n', { delimiter: '^' })).toEqual([{ a: 1, b: 2 }])
  })

  test('keeps empty cells between tabs', async () => {
    expect(await rowsIn('a.tsv', 'a\tb\tc\n\t\t3\n')).toEqual([{ a: null, b: null, c: 3 }])
  })

  test('reads back any text that a CSV writer wrote', async () => {
    const cell = fc.string({ unit: fc.constantFrom(...'ab1 ,;|\t"\né'), maxLength: 6 })
    const row = fc.record({ one: cell.map((s) => `x${s}x`), two: cell.map((s) => `y${s}y`) })
    const table = fc.array(row, { minLength: 1, maxLength: 5 })
    const property = fc.asyncProperty(
      table,
      fc.constantFrom(...',;\t|'),
      async (rows, delimiter) => {
        expect(await rowsIn('a.csv', stringify(rows, { header: true, delimiter }))).toEqual(rows)
      },
    )
    await fc.assert(property, { seed: 1, numRuns: 150 })
  })
})

describe('a column has one type', () => {
  const column = async (cells: string[], options?: object) => {
    const text = `id,value\n${cells.map((cell, i) => `${i},"${cell}"\n`).join('')}`
    return (await rowsIn('a.csv', text, options)).map(({ value }) => value)
  }

  test.each([
    [['90210', '01234']],
    [['1', '9007199254740993']],
    [['+4712345678', '+4787654321']],
    [['192.168.100.200']],
    [['12e3', '1e5']],
    [['2024-01-15', '1.2.3']],
    [['true', 'NA', 'maybe']],
  ])('%j stays text', async (cells) => {
    expect(await column(cells)).toEqual(cells)
  })

  test('numbers and booleans, with their missing values', async () => {
    const cells = ['-1', '0', '0.5', '1.234', '1.5E+3', '9007199254740991', '', 'NULL', '#N/A']
    const numbers = [-1, 0, 0.5, 1.234, 1500, 9007199254740991, null, null, null]
    expect(await column(cells)).toEqual(numbers)
    expect(await column(['TRUE', 'false', ''])).toEqual([true, false, null])
  })

  test('text keeps what would be a number', async () => {
    expect(await column(['1.10', '2'], { text: ['value'] })).toEqual(['1.10', '2'])
    expect(await rowsIn('a.csv', 'a,b\n1,true\n', { text: true })).toEqual([{ a: '1', b: 'true' }])
  })

  test('points at the cell that keeps a column from being numbers', async () => {
    const { rows, warnings } = await read('a.csv', 'n\n1\n(2)\n3\n')
    expect(rows).toEqual([{ n: '1' }, { n: '(2)' }, { n: '3' }])
    expect(warnings).toEqual([expect.stringMatching(/^a\.csv:3: "\(2\)" is not a number/)])
  })

  test.each([
    ['a;b\nx;1,234\n', 1.234],
    ['a;b\nx;1.234\n', 1234],
  ])('%j is refused until its decimal mark is given', async (text, value) => {
    expect((await refusalOf('a.csv', text)).message).toMatch(/^a\.csv:2: .* two ways.*"decimal"/)
    expect(await rowsIn('a.csv', text, { decimal: ',' })).toEqual([{ a: 'x', b: value }])
  })

  test('another column may show the decimal mark', async () => {
    expect(await rowsIn('a.csv', 'a;b\n0,5;1.234\n')).toEqual([{ a: 0.5, b: 1234 }])
    expect(await rowsIn('a.csv', 'a;b\n0.5;1.234\n')).toEqual([{ a: 0.5, b: 1.234 }])
  })
})

test.each([
  ['', 'a.csv: is empty'],
  ['id,id\n1,2\n', 'a.csv:1: two columns are called "id"'],
  ['1,Tea\n2,Milk\n', 'a.csv:1: the first row starts with "1", so it looks like data'],
  ['id,name\n1,"two\nlines"\n\n2,Big, hot\n3,c\n', 'a.csv:5: "hot" is in column 3'],
  ['name\nAnn\nBo\nLee, Kim\n', 'a.csv:4: "Kim" is in column 2'],
  ['id,name\n1,Tea\n2\n', 'a.csv:3: "2" has 1 of 2 cells'],
  ['id,name\n1,Tea\n2,"Milk\n3,Egg\n', 'a.csv:3: a quoted cell from here on does not end'],
  ['id,name\n1,Tea\n2,"Milk\n3,Egg\n4,"Ham"\n', 'a.csv:3: a quoted cell from here on does not end'],
  ['id,name\n1,Tea\nid,name\n2,Milk\n', 'a.csv:3: the header is repeated'],
  ['id,price\n1,2\n2,3\nTotal,5\n', 'a.csv:4: "Total" looks like a row of totals'],
])('%j is refused at its line', async (text, message) => {
  const error = await refusalOf('a.csv', text)
  expect(error.message).toContain(message)
  expect(error.code).toBe('INVALID_FILE')
})

test('a cell over several lines may start with a quote', async () => {
  expect(await rowsIn('a.csv', 'id,note\n1,"""Hi""\nshe said"\n2,12" wide\n')).toEqual([
    { id: 1, note: '"Hi"\nshe said' },
    { id: 2, note: '12" wide' },
  ])
})

test('spaces after a closing quote are dropped with the quotes', async () => {
  expect(await rowsIn('a.csv', '"a" , "b"\n"x, ""y""" , "2" \n"p\nq" , 3\n5" , 4')).toEqual([
    { a: 'x, "y"', b: 2 },
    { a: 'p\nq', b: 3 },
    { a: '5"', b: 4 },
  ])
  expect(await rowsIn('a.csv', 'a,b\n"Al" Smith,5" \n')).toEqual([{ a: '"Al" Smith', b: '5"' }])
})
