import { describe, expect, test } from 'vitest'
import { examples } from '../../playground/src/gallery/examples'
import { buildSketch } from '../../playground/src/worker/build-sketch'
import { descriptors } from '../../src/core/descriptors'
import { COMMON_OPTIONS } from '../../src/core/parse/classify'

const generators = [...Object.keys(descriptors), 'faker', 'chance', 'randexp', 'like']
const uses = (text: string, key: string) => new RegExp(`\\b${key}(:|\\(\\))`).test(text)

describe('the gallery', () => {
  test.each(examples)('builds $id to the same data in both languages', async (example) => {
    const build = (language: 'js' | 'yaml'): Promise<any> =>
      buildSketch({ language, text: example[language], seed: '42', locale: '' }, { en: [] })
    const [script, yaml] = [await build('js'), await build('yaml')]
    expect([script.problem, yaml.problem]).toEqual([undefined, undefined])
    expect(script.db[example.table].length).toBeGreaterThan(0)
    expect(JSON.stringify(yaml.db) === JSON.stringify(script.db)).toBe(true)
  })

  test('shows every descriptor and every common option', () => {
    const keys = [...generators, ...COMMON_OPTIONS, 'when', 'sorted', 'rows', 'sum', 'avg']
    expect(keys.filter((key) => !examples.some(({ js }) => uses(js, key)))).toEqual([])
  })

  test('labels each example only with keys that it uses', () => {
    expect(examples.flatMap(({ js, shows }) => shows.filter((key) => !uses(js, key)))).toEqual([])
  })

  test('keeps the ids that links name', () => {
    expect(examples.map(({ id }) => id)).toEqual(
      expect.arrayContaining(
        'tenants blog shop distributions derived shapes company large blank'.split(' '),
      ),
    )
  })
})
