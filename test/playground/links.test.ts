import { deflateSync, inflateSync } from 'node:zlib'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { decodeLink, encodeLink } from '../../playground/src/saved/link'
import { LINK_V1, SKETCH_V1 } from './pinned'

const linkOf = (json: string) => `v1.${deflateSync(json).toString('base64url')}`

describe('a shared link', () => {
  test('of format 1 still opens', async () => {
    expect(await decodeLink(LINK_V1)).toEqual(SKETCH_V1)
  })

  test('is zlib JSON in base64url, as documented', async () => {
    const [version, data] = (await encodeLink(SKETCH_V1)).split('.')
    expect(version).toBe('v1')
    expect(JSON.parse(`${inflateSync(Buffer.from(data, 'base64url'))}`)).toEqual(SKETCH_V1)
  })

  test('gives back any text, in characters that need no escaping', async () => {
    const text = fc.string({ unit: 'binary', size: 'medium' })
    const language = fc.constantFrom('js' as const, 'yaml' as const)
    await fc.assert(
      fc.asyncProperty(fc.record({ language, text, seed: text, locale: text }), async (sketch) => {
        const link = await encodeLink(sketch)
        expect(link).toMatch(/^v1\.[\w-]+$/)
        expect(await decodeLink(link)).toEqual(sketch)
      }),
      { seed: 1, numRuns: 50 },
    )
  })

  test('may leave out the seed and locale, and may hold keys that are not known', async () => {
    const sketch = await decodeLink(linkOf('{"language":"js","text":"","__proto__":{"a":1},"b":2}'))
    expect(sketch).toStrictEqual({ language: 'js', text: '', seed: '', locale: '' })
  })

  test('cut short anywhere is called damaged', async () => {
    for (let end = 0; end < LINK_V1.length; end++) {
      await expect(decodeLink(LINK_V1.slice(0, end))).rejects.toThrow('damaged or was cut short')
    }
  })

  test.each([
    ['a changed character', LINK_V1.slice(0, 40) + 'A' + LINK_V1.slice(41)],
    ['characters outside base64', 'v1.%%%'],
    ['version 0', LINK_V1.replace('v1', 'v0')],
    ['no JSON', linkOf('hello')],
    ['no object', linkOf('null')],
    ['an unknown language', linkOf('{"language":"c","text":""}')],
    ['text that is not text', linkOf('{"language":"js","text":{}}')],
  ])('with %s is called damaged', async (_, link) => {
    await expect(decodeLink(link)).rejects.toMatchObject({
      code: 'INVALID_FILE',
      message: expect.stringContaining('This link is damaged'),
    })
  })

  test('of a later format asks for an update', async () => {
    await expect(decodeLink('v2.anything')).rejects.toThrow(
      'This link comes from a newer playground (format 2). Update mockweave to open it.',
    )
  })

  test('that unpacks to more than 500 kB is refused, and none is made', async () => {
    const sketch = { ...SKETCH_V1, text: 'x'.repeat(500_000) }
    await expect(decodeLink(linkOf(JSON.stringify(sketch)))).rejects.toThrow('more than 500 kB')
    await expect(encodeLink(sketch)).rejects.toThrow('A link holds up to 500 kB')
    const largest = { ...sketch, text: 'x'.repeat(499_900) }
    expect(await decodeLink(await encodeLink(largest))).toEqual(largest)
  })
})
