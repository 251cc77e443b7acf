import { tmpdir } from 'node:os'
import casual from 'casual'
import { mocker } from 'mockweave/full'
import { afterEach, expect, test, vi } from 'vitest'

const rowsOf = (schema: any, mock: any = mocker({ seed: 1 })) =>
  mock.schema('t', schema, 3).buildSync().t

afterEach(() => void vi.restoreAllMocks().unstubAllGlobals())

test.each([
  ['a descriptor', { casual: 'city' }],
  ['an array', [{ casual: 'city', length: 1 }]],
  ['an expression', { eval: 'casual.city' }],
  ['a function of the context', ({ casual }) => casual.city],
  [
    'a function of this',
    {
      function(this: any) {
        return this.casual.city
      },
    },
  ],
])('an installed casual is found for %s, as if it were registered', (_, city) => {
  const rows = rowsOf({ city })
  expect(`${rows[0].city}`).toMatch(/^[A-Z]/)
  expect(rows).toEqual(rowsOf({ city }, mocker({ seed: 1 }).addGenerator('casual', casual)))
})

test("the user's own casual stays", () => {
  const mock = mocker().addGenerator('casual', { city: 'Oslo' })
  expect(rowsOf({ casual: 'city' }, mock)).toEqual(['Oslo', 'Oslo', 'Oslo'])
})

test('a field or data called casual is not the library', () => {
  const schema = { casual: { static: 1 }, dress: { static: { casual: 'Friday' } } }
  expect(rowsOf(schema)[0]).toEqual({ casual: 1, dress: { casual: 'Friday' } })
})

test('a function that only has the word leaves such data as it is', () => {
  const schema = { style: () => 'casual', dress: { static: { casual: 'city' } } }
  expect(rowsOf(schema)[0]).toEqual({ style: 'casual', dress: { casual: 'city' } })
  const mock = mocker().schema('style', () => 'casual', 1)
  expect(rowsOf({ static: { casual: 'city' } }, mock)[0]).toEqual({ casual: 'city' })
})

test('a use that is hidden in a helper is an error, and never a missing value', () => {
  const cityOf = (context: any) => context.casual?.city
  expect(() => rowsOf({ city: (context) => cityOf(context) })).toThrow(
    /t\.city.*addGenerator\("casual", casual\)/,
  )
})

test('where it is not installed, the error gives the command', () => {
  vi.stubGlobal('process', Object.create(process, { argv: { value: [] }, cwd: { value: tmpdir } }))
  expect(() => rowsOf({ city: { casual: 'city' } })).toThrow(/t\.city: .*addGenerator\("casual"/)
})
