import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { stringify } from 'yaml'
import { parseModel } from '../../src/files/fakeit/parse-model'
import { readLenientYaml } from '../../src/files/fakeit/yaml/read-yaml'
import { runs, survives } from '../inputs/survives'
import { failureOf } from '../support'
import { shop } from './support'

const read = (text: string): any => readLenientYaml(text, 'm.yaml')

describe("FakeIt's YAML", () => {
  it.each([
    ['`a: ${b}`', '`a: ${b}`'],
    ['f({ min: 1 }) ? a : b', 'f({ min: 1 }) ? a : b'],
    [String.raw`"/\s+\d\./ \"\n\u00e9\\"`, '/\\s+\\d\\./ "\né\\'],
    ["'it''s' # note", "it's"],
    ['a#b # note', 'a#b'],
    ['@name', '@name'],
    ['!this.on', '!this.on'],
    ['yes', 'yes'],
    ['True', true],
    ['~', null],
    ['', null],
    ['0x1f', 31],
    ['1,000', 1000],
    ['1,2', '1,2'],
    ['02134', '02134'],
    ['!!str 5', '5'],
    ['2020-01-02', new Date('2020-01-02T00:00:00Z')],
    ['2020-01-02 03:04:05.5 -02:30', new Date('2020-01-02T05:34:05.500Z')],
    ['[1, a b, "c", { d: [e] },]', [1, 'a b', 'c', { d: ['e'] }]],
    ['[a, # first\n  b]', ['a', 'b']],
    ['a\n  b: c\n    d', 'a\nb: c\n  d'],
    ['"a\n  b"', 'a\nb'],
    ['\n  f()', 'f()'],
    ['|\n a\n\n   # b\n\n', 'a\n\n  # b\n'],
    ['|-\n  a', 'a'],
    ['|+\n  a\n', 'a\n\n'],
    ['>\n  a\n  b\n\n  c {\n    d\n  }', 'a b\nc {  d\n}\n'],
    ['\n- a\n- b: 1\n  c: 2\n-\n  - d\n- - e', ['a', { b: 1, c: 2 }, ['d'], ['e']]],
    ['\n  a: 1\n# note\n  a: 2', { a: 1 }],
  ])('reads %j as %j', (text, value) => {
    expect(read(`key: ${text}\nnext: 1\n`)).toEqual({ key: value, next: 1 })
  })

  it('reads document marks, any line ends, anchors and merges', () => {
    const text = '%YAML 1.2\r\n---\r\na: &x\r  p: 1\r  q: 2\nb:\n  <<: *x\n  q: 3\nc: [*x]\n...\n'
    expect(read(text)).toEqual({ a: { p: 1, q: 2 }, b: { p: 1, q: 3 }, c: [{ p: 1, q: 2 }] })
  })

  it.each([
    ['a:\n\tb: 1', 'm.yaml:2: is indented with a tab'],
    ['a:\n    b: 1\n  c: 2', 'm.yaml:3: does not line up'],
    ['a: 1\n- b', 'm.yaml:2: should be "name: value"'],
    ['a: 1\nb: "c', 'm.yaml:2: the quote " is never closed'],
    ['a: [1', 'm.yaml:1: "[" is never closed'],
    ["a: 'x' + y", 'm.yaml:1: "+ y" follows a closed value'],
    ['fake: {{name.firstName}}', 'put it in quotes'],
    ['a: &x [*x]', '*x has no anchor'],
  ])('refuses %j', (text, message) => {
    expect(failureOf(() => read(text))).toMatchObject({
      code: 'INVALID_FILE',
      message: expect.stringContaining(message),
    })
  })

  it('keeps __proto__ as a key', () => {
    const value = read('a: &x\n  __proto__: { p: 1 }\nb: { __proto__: { p: 1 } }\nc:\n  <<: *x')
    for (const map of Object.values<any>(value)) {
      expect([Object.keys(map), map.p]).toEqual([['__proto__'], undefined])
    }
  })

  it('refuses deep nesting and alias bombs', () => {
    const bomb = Array.from({ length: 40 }, (_, n) => `k${n + 1}: &a${n + 1} [*a${n}, *a${n}]`)
    const texts = [
      '['.repeat(1e5),
      '- '.repeat(1e5),
      `k: ${'&a '.repeat(1e5)}`,
      `k0: &a0 x\n${bomb.join('\n')}`,
    ]
    for (const text of texts) expect(failureOf(() => read(text)).code).toBe('LIMIT')
  })
})

describe('any text', () => {
  const PIECES = [
    ...'\n\n\n \t\r"\'`[]{},:-#|>&*!\\01',
    ...[
      '\n  ',
      '\n    ',
      ': ',
      '- ',
      ' #',
      'a',
      '&a ',
      '*a',
      '<<: ',
      '---',
      '|2',
      '!!int ',
      '\\U',
      '2020-01-02',
    ],
    ...[
      '__proto__: ',
      'constructor: ',
      'prototype: ',
      'properties:',
      'items: ',
      'data: ',
      'key: ',
      '$ref: ',
    ],
  ]
  const junk = fc
    .array(fc.constantFrom(...PIECES), { maxLength: 30, size: 'max' })
    .map((all) => all.join(''))

  it('gives plain data or a MockerError', async () => {
    await fc.assert(
      fc.asyncProperty(junk, (text) => survives(() => read(text))),
      runs(5000),
    )
  })

  it('put into a model gives a model or a MockerError', async () => {
    const models = readdirSync(shop)
      .filter((name) => name.endsWith('.yaml'))
      .map((name) => readFileSync(join(shop, name), 'utf8'))
    const piece = fc.array(fc.constantFrom(...PIECES), { maxLength: 3 })
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...models),
        fc.nat(1200),
        fc.nat(30),
        piece,
        (text, at, cut, put) => {
          const changed = text.slice(0, at) + put.join('') + text.slice(at + cut)
          return survives(() => parseModel(changed, '/m.yaml', 'm.yaml').name)
        },
      ),
      runs(2000),
    )
  })

  // Quadratic work on this many repeats would not end within the test's time limit.
  it('of a great many repeats is read', async () => {
    for (const piece of [
      ' ',
      '\n',
      '"',
      "'",
      '\\',
      ':',
      '#',
      '1',
      ',',
      '&',
      'a: 1\n',
      '\n  a',
      '- a\n',
      '[],',
    ]) {
      for (const start of ['', 'k: a', 'k: [', 'k: "', 'k: >\n ']) {
        await survives(() => void read(`${start}${piece.repeat(2e5 / piece.length)}x`))
      }
    }
  })

  it('that a YAML library writes for ordinary data reads back the same', () => {
    const text = fc.stringMatching(/^[a-z :#'"`{}[\]|>&*-]{0,12}$/)
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 4 },
        text,
        fc.integer(),
        fc.boolean(),
        fc.constant(null),
        fc.array(tie('value')),
        fc.dictionary(text, tie('value'), { noNullPrototype: true }),
      ),
    }))
    fc.assert(
      fc.property(value, fc.boolean(), (data, indentSeq) => {
        expect(read(stringify({ data }, { lineWidth: 0, indentSeq }))).toEqual({ data })
      }),
      { seed: 1, numRuns: 500 },
    )
  })
})
