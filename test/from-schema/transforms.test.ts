import { describe, expect, it } from 'vitest'
import { z } from 'zod'
import { fromSchema, mocker } from '../../src/full'
import { factories } from '../../src/testing'
import { rowsOf } from './support'

const Tag = z.object({ code: z.string().toLowerCase(), n: z.int().transform((n) => n + 1) })
const code = { randexp: '[a-zA-Z]' }
const fields = { code: { ...code, unique: true }, n: { static: 1 } } as const
const distinct = (rows: any[]) => new Set(rows.map((row) => row.code)).size

describe('unique, under a transform that makes two values one', () => {
  it('holds for the output, and transforms other fields once', () => {
    const rows = rowsOf(Tag, 26, fields)
    expect(distinct(rows)).toBe(26)
    expect(rows.filter(({ n }) => n !== 2)).toEqual([])
  })

  it('holds in a count, a nested schema, factories and a second build', () => {
    const start = (): any => mocker({ seed: 1 })
    const keyed = start().schema('t', fromSchema(Tag, { code }), { count: 26, unique: [['code']] })
    expect(distinct(keyed.buildSync().t)).toBe(26)

    const nested = start().schema('t', { tag: fromSchema(Tag, fields) }, 26)
    expect(distinct(nested.buildSync().t.map((row: any) => row.tag))).toBe(26)

    const mock = start().schema('t', fromSchema(Tag, fields), 13)
    const f: any = factories(mock)
    expect(distinct([f.t.build({ code: 'A' }), ...f.t.buildList(25)])).toBe(26)
    expect(f.t.build({ code: 'A' }).code).toBe('a')
    mock.buildSync()
    expect(distinct(mock.buildSync().t)).toBe(26)
  })

  it('is an error when too few outputs exist', () => {
    const Row = z.object({ email: z.email().transform((text) => text.split('@')[1]) })
    expect(() => rowsOf(Row, 10, { email: { unique: true } })).toThrow(
      /row\.email: is unique, but .* once the validator has transformed them/,
    )
  })
})

it('blames an override, and not the descriptor, when the validator refuses it', () => {
  const f = factories(mocker().schema('user', fromSchema(z.object({ email: z.email() }))))
  expect(() => f.user.build({ email: 'nope' })).toThrow(
    'user.email: the validator refuses the given value: Invalid email address.',
  )
})
