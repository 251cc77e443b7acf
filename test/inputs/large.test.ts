import CSON from 'cson-parser'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { NotPlain, readPlainCson } from '../../src/files/inputs/plain-cson'
import { refusalOf, rowsIn } from './input'
import { runs } from './survives'

const NOTE = 'x'.repeat(700)
const ROWS = Array.from({ length: 200 }, (_, id) => ({ id, note: `- ${NOTE}\n` }))
const items = (margin: string) =>
  ROWS.map(({ id }) => `- id: ${id}\n  note: |\n    - ${NOTE}\n`.replace(/^(?=.)/gm, margin)).join(
    '',
  )

describe('long YAML, which is parsed in pieces,', () => {
  test.each(
    Object.entries({
      'a list': `---\n${items('')}`,
      'lists under keys': `other:\n${items('  ')}size: 1\n"item":\n# rows\n${items('')}last: [1]\n`,
      documents: ROWS.map((row) => `---\n${JSON.stringify(row)}\n`).join(''),
    }),
  )('may be %s', async (_, text) => {
    expect(await rowsIn('a.yaml', text)).toEqual(ROWS)
  })

  test('keeps an anchor, and a column of text, from one end to the other', async () => {
    expect((await rowsIn('a.yaml', `- &a { id: 7 }\n${items('')}- *a\n`)).at(-1)).toEqual({ id: 7 })
    expect((await rowsIn('a.yaml', `${items('')}- id: 007\n`))[1].id).toBe('1')
  })

  test('is refused at the line of the file', async () => {
    const text = `item:\n${items('  ')}`
    expect((await refusalOf('a.yaml', `${text}  - { a: 1, a: 2 }\n`)).line).toBe(602)
    expect((await refusalOf('a.yaml', `a: 1\n${text}a: 2\n`)).message).toContain(
      '"a" is here twice',
    )
  })
})

describe('CSON', () => {
  test('that is read without CoffeeScript means what it does to CoffeeScript', () => {
    const written = fc
      .tuple(fc.jsonValue({ maxDepth: 3 }), fc.constantFrom(0, 2, 4))
      .map(([value, indent]) => CSON.stringify(value, null, indent))
    const edit = fc.constantFrom('', '', '\n', '  ', ',', '\n  ', '-', ' # a\n', 'a: ', "'", '1')
    let read = 0
    const property = fc.property(written, fc.nat(), edit, (source, place, added) => {
      const at = place % (source.length + 1)
      const text = source.slice(0, at) + added + source.slice(at)
      let both
      try {
        both = [readPlainCson(text), CSON.parse(text)]
      } catch (error) {
        // CoffeeScript also refuses some uneven indentation, whose meaning is plain.
        if (error instanceof NotPlain || error instanceof SyntaxError) return
        throw error
      }
      expect(both[0]).toEqual(both[1])
      read++
    })
    fc.assert(property, runs(400))
    expect(read).toBeGreaterThan(100)
  })

  test('of several megabytes is read if it is plain, and refused at the line where it is not', async () => {
    const rows = `  { note: '${NOTE}' }\n`.repeat(6000)
    expect(await rowsIn('a.cson', `[\n${rows}]`)).toHaveLength(6000)
    const error = await refusalOf('a.cson', `[\n${rows}  { n: 0x10 }\n]`)
    expect(error).toMatchObject({ code: 'LIMIT', line: 6002 })
  })
})
