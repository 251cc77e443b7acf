// The reader of CHECKs, against SQLite's own judgement and against text that is no SQL.
import fc from 'fast-check'
import initSqlJs from 'sql.js'
import { expect, test } from 'vitest'
import { equationsIn } from '../../../src/db/checks/equations'
import { readCondition } from '../../../src/db/checks/read-condition'

const { Database } = await initSqlJs()
const database = new Database()
const columns: any[] = [
  ...['a', 'b'].map((name) => ({ name, type: 'int', form: 'number' })),
  ...['s', 'my "t"'].map((name) => ({ name, type: 'text', form: 'text' })),
]

const sql = (parts: TemplateStringsArray, ...holes: fc.Arbitrary<unknown>[]) =>
  fc.tuple(...holes).map((values) => String.raw({ raw: parts }, ...values))
const one = fc.constantFrom
const quoted = (text: string) => `'${text.replaceAll("'", "''")}'`
const word = fc.string({ unit: one(..."abA'%_.(*\\ "), maxLength: 3 })
const [int, text] = [fc.integer({ min: -2, max: 3 }), word.map(quoted)]
const [number, string] = [one('a', 'B', '"a"', '[b]'), one('s', '"my ""t"""')]
const sign = one('=', '==', '<>', '!=', '<', '<=', '>', '>=')
const not = one('', 'NOT')
const isNull = sql`${fc.oneof(number, string)} IS ${not} NULL`

const { condition } = fc.letrec<{ condition: string }>((tie) => ({
  condition: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(
      sql`${number} ${sign} ${fc.oneof(int, number)}`,
      sql`${int} ${sign} ${number}`,
      sql`${number} ${not} BETWEEN ${int} AND ${int}`,
      sql`${number} ${not} IN (${int}, ${int})`,
      sql`${string} ${not} IN (${text})`,
      sql`${one('', 'lower', 'upper', 'trim')}(${string}) ${one('=', '<>')} ${text}`,
      sql`length(${string}) ${sign} ${int}`,
      sql`${string} ${not} ${one('LIKE', 'GLOB')} ${text}`,
      sql`(${isNull}) + (${isNull}) ${sign} ${int}`,
      isNull,
    ),
    sql`${tie('condition')} ${one('AND', 'OR', 'and')} ${tie('condition')}`,
    sql`${not} (${tie('condition')})`,
    sql`(${tie('condition')}) ${one('=', '<>')} (${tie('condition')})`,
    sql`iif(${isNull}, ${tie('condition')}, ${tie('condition')})`,
    sql`CASE WHEN ${isNull} THEN ${tie('condition')} ELSE ${tie('condition')} END`,
  ),
}))
const row = fc.tuple(...[int, int, word, word].map((it) => fc.option<unknown>(it)))

const THROUGH = {
  length: (it) => it.length,
  lower: (it) => it.toLowerCase(),
  upper: (it) => it.toUpperCase(),
  trim: (it) => it.trim(),
}

/** A rule's truth in SQL's logic: 1, 0, or 0.5 for null. NaN where a part is opaque. */
function truthOf(rule: any, values: Record<string, any>): number {
  const valueOf = ({ column, through, value }: any) =>
    column === undefined
      ? value
      : through && values[column] !== null
        ? THROUGH[through](values[column])
        : values[column]
  const known = (test: (...values: any[]) => boolean, ...terms: any[]) =>
    terms.map(valueOf).includes(null) ? 0.5 : +test(...terms.map(valueOf))
  const parts = () => rule.rules.map((it) => truthOf(it, values))
  const set = () => rule.columns.filter((name) => values[name] !== null).length
  const compare = (a, b) =>
    ({ '=': a === b, '<>': a !== b, '<': a < b, '<=': a <= b, '>': a > b, '>=': a >= b })[
      rule.operator
    ]
  return {
    all: () => Math.min(1, ...parts()),
    any: () => Math.max(0, ...parts()),
    not: () => 1 - truthOf(rule.rule, values),
    null: () => +(values[rule.column] === null),
    filled: () => +(set() >= rule.min && set() <= rule.max),
    compare: () => known(compare, rule.left, rule.right),
    in: () => known((it) => rule.values.includes(it), rule.term),
    matches: () =>
      known((it) => new RegExp(rule.pattern, rule.ignoreCase ? 'i' : '').test(it), rule.term),
    opaque: () => NaN,
  }[rule.kind]()
}

// Matching by case is the stricter way, so what meets it meets the usual LIKE too.
database.exec('PRAGMA case_sensitive_like = ON')

test('a rule that is read means what its CHECK does', () => {
  let [read, all] = [0, 0]
  const agrees = fc.property(condition, fc.array(row, { minLength: 8 }), (check, rows) => {
    const rule = readCondition(check, { dialect: 'sqlite', columns })
    for (const cells of rows) {
      const truth = truthOf(
        rule,
        Object.fromEntries(columns.map(({ name }, i) => [name, cells[i]])),
      )
      all++
      if (Number.isNaN(truth)) continue
      read++
      const query = `SELECT ${check} FROM (SELECT ? AS a, ? AS b, ? AS s, ? AS "my ""t""")`
      expect(truth).toBe(database.exec(query, cells as any)[0].values[0][0] ?? 0.5)
    }
  })
  fc.assert(agrees, { seed: 1, numRuns: 250 })
  expect(read / all).toBeGreaterThan(0.75)
})

test('any text gives a rule about known columns, and never an error', () => {
  const words = `a b s ( ) ( ) , ' '' " \\ AND OR NOT IN IS NULL LIKE GLOB ~ = < + - :: text 1 1e999 CASE WHEN THEN END
    BETWEEN ANY ARRAY[ ] length( coalesce( num_nonnulls( now() if( regexp_like( COLLATE '[' '(?' -- /* __proto__`
  const soup = fc.array(one(...words.split(/\s+/)), { maxLength: 14 }).map((it) => it.join(' '))
  const cut = fc.tuple(condition, fc.nat(60), soup).map(([it, at, more]) => it.slice(0, at) + more)
  const dialect = one('postgres', 'mysql', 'sqlite') as fc.Arbitrary<'sqlite'>
  const survives = fc.property(fc.oneof(soup, cut, fc.string()), dialect, (check, dialect) => {
    const found = [readCondition, equationsIn].map((read) => read(check, { dialect, columns }))
    JSON.stringify(found, (key, value) => {
      if (key === 'column') expect(columns.map(({ name }) => name)).toContain(value)
      if (key === 'pattern') new RegExp(value)
      return value
    })
  })
  fc.assert(survives, { seed: 1, numRuns: 600 })
})

test.each([
  ['nested brackets', `${'('.repeat(5000)}a > 0${')'.repeat(5000)}`],
  ['a long list', `a IN (${Array.from({ length: 5000 }, (_, i) => i)})`],
  ['a long sum', `a = ${Array(3000).fill('b').join(' + ')}`],
  ['many alternatives', Array.from({ length: 500 }, (_, i) => `a = ${i}`).join(' OR ')],
  ['comparisons of comparisons', `${'('.repeat(40)}a > 0${') = (b > 0)'.repeat(40)}`],
])('a CHECK with %s gives a rule of a size that can be used', (_, check) => {
  const scope = { dialect: 'postgres', columns } as const
  equationsIn(check, scope)
  expect(JSON.stringify(readCondition(check, scope)).length).toBeLessThan(100_000)
})
