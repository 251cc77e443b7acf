import { expect, test } from 'vitest'
import { documentsOf, valueOf } from './support'

const listsOf = async (build: string, before = 'null') => {
  const documents = await documentsOf(`
    data:
      count: 2
      pre_run: globals.shared = ['s']
      pre_build: ${before}
    properties:
      list:
        type: array
        items:
          type: string
          data:
            count: 3
            build: |
              ${build}`)
  return documents.map(({ list }) => list)
}

test.each([
  ['this.list.length', [0, 1, 2]],
  ["this.list.push('a'), undefined", ['a', 'a', 'a']],
  ["if (!this.list.includes('a')) this.list.push('a')", ['a']],
])("an item's function sees its own array: %s", async (build, list) => {
  expect(await listsOf(build)).toEqual([list, list])
})

test('the array is the one that an earlier function saw', async () => {
  expect(await listsOf('globals.own.length', 'globals.own = this.list')).toEqual([
    [0, 1, 2],
    [0, 1, 2],
  ])
})

test('a list that documents share is not changed by their items', async () => {
  expect(await listsOf('this.list.length', 'this.list = globals.shared')).toEqual([
    ['s', 1, 2, 3],
    ['s', 1, 2, 3],
  ])
})

test('objects see those before them through the document, and replace what was there', async () => {
  const [{ list }] = await documentsOf(`
    data:
      pre_build: globals.document = this, this.list.push('gone')
    properties:
      list:
        type: array
        items:
          type: object
          data: { count: 2 }
          properties:
            before: { data: { build: globals.document.list[0].before || 'first' } }`)
  expect(list).toEqual([{ before: 'first' }, { before: 'first' }])
})

test.each([
  [
    "const a = ['x', 1]; for (;;) return [a.includes('x'), a.includes('1'), a.includes(1)]",
    [true, false, true],
  ],
  [
    "const a = ['x'], s = 'box'; for (;;) return [a.includes('x', 1), s.includes('ox')]",
    [false, true],
  ],
  [
    "const o = { a: ['x'] }, a = []; for (;;) return [o.a.includes('x'), 'a.includes(']",
    [true, 'a.includes('],
  ],
])('includes in a loop keeps its meaning: %s', async (build, value) => {
  expect(await valueOf(`{ data: { build: ${JSON.stringify(build)} } }`)).toEqual(value)
})
