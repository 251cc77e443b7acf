import fc from 'fast-check'
import { connection } from 'mockweave/testing'
import { describe, expect, it } from 'vitest'
import { failureOf, pluck } from '../support'

const rows = [...'abcde']
const cursor = Object.fromEntries(connection(rows).edges.map((edge) => [edge.node, edge.cursor]))

describe('a connection', () => {
  it.each([
    [{}, 'abcde', false, false],
    [{ first: 2 }, 'ab', false, true],
    [{ first: 5, after: null, last: null }, 'abcde', false, false],
    [{ first: 0 }, '', false, true],
    [{ first: 2, after: cursor.b }, 'cd', true, true],
    [{ after: cursor.e }, '', true, false],
    [{ last: 2 }, 'de', true, false],
    [{ last: 9, before: cursor.c }, 'ab', false, true],
    [{ after: cursor.a, before: cursor.e }, 'bcd', true, true],
    [{ first: 4, last: 2 }, 'cd', true, true],
    [{ after: cursor.c, before: cursor.b }, 'de', true, false],
    [{ after: 'not a cursor!', before: btoa('arrayconnection:9') }, 'abcde', false, false],
  ])('pages by %o', (paging, nodes, hasPreviousPage, hasNextPage) => {
    expect(connection(rows, paging)).toEqual({
      edges: [...nodes].map((node) => ({ node, cursor: cursor[node] })),
      pageInfo: {
        hasPreviousPage,
        hasNextPage,
        startCursor: cursor[nodes[0]] ?? null,
        endCursor: cursor[nodes.at(-1)!] ?? null,
      },
    })
  })

  it('visits every row once, forwards and backwards', () => {
    const walks = fc.property(fc.array(fc.nat()), fc.integer({ min: 1, max: 5 }), (list, size) => {
      const forwards = [connection(list, { first: size })]
      while (forwards.at(-1)!.pageInfo.hasNextPage) {
        forwards.push(connection(list, { first: size, after: forwards.at(-1)!.pageInfo.endCursor }))
      }
      const backwards = [connection(list, { last: size })]
      while (backwards[0].pageInfo.hasPreviousPage) {
        backwards.unshift(
          connection(list, { last: size, before: backwards[0].pageInfo.startCursor }),
        )
      }
      for (const pages of [forwards, backwards]) {
        expect(pages.flatMap(({ edges }) => pluck(edges, 'node'))).toEqual(list)
      }
    })
    fc.assert(walks, { seed: 1 })
  })

  it('refuses a negative size', () => {
    expect(failureOf(() => connection(rows, { first: -1 })).message).toMatch(/^first must be/)
    expect(failureOf(() => connection(rows, { last: -1 })).message).toMatch(/^last must be/)
  })
})
