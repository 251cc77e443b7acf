import { fixtures } from 'mockweave/testing'
import { describe, expect, it } from 'vitest'
import { failureOf } from '../support'
import { rejectionOf } from './shop'

/** Fixtures from a map of needs. They log, and fail at the steps named. */
function logged(needs: Record<string, string[]>, failing: string[] = []) {
  const log: string[] = []
  const step = async (text: string) => {
    if (failing.includes(text)) throw new Error(`cannot ${text}`)
    log.push(text)
  }
  let set: any = fixtures()
  for (const name in needs) {
    set = set.add(name, {
      needs: needs[name],
      setup: (needed: object) => step(`+${name}`).then(() => `${name}(${Object.values(needed)})`),
      teardown: () => step(`-${name}`),
    })
  }
  return { log, set }
}
const diamond = { app: ['api', 'cache'], api: ['db'], cache: ['db'], db: [], unused: [] }

describe('fixtures', () => {
  it('are set up in order, shared ones once, and torn down in reverse', async () => {
    const { log, set } = logged(diamond)
    {
      await using env = await set.setup('app')
      expect(env.app).toBe('app(api(db()),cache(db()))')
    }
    expect(log.join(' ')).toBe('+db +api +cache +app -app -cache -api -db')
  })

  it('are all set up when none is named, afresh each time, and can be replaced', async () => {
    const base = fixtures()
      .add('list', () => [1])
      .add('size', { needs: ['list'], setup: ({ list }) => list.length })
    expect(await base.add('list', () => [1, 2]).setup()).toEqual({ list: [1, 2], size: 2 })
    expect((await base.setup()).size).toBe(1)
    expect((await base.setup()).list).not.toBe((await base.setup()).list)
  })

  it('are torn down after a failed set-up', async () => {
    const { log, set } = logged(diamond, ['+app'])
    expect((await rejectionOf(set.setup())).message).toBe(
      'The set-up of fixture "app" failed: cannot +app',
    )
    expect(log.join(' ')).toBe('+db +api +cache -cache -api -db')
  })

  it('report every failure, of set-up and of teardown', async () => {
    const { log, set } = logged(diamond, ['+app', '-cache', '-api'])
    expect((await rejectionOf(set.setup())).message).toMatch(
      /cannot \+app[^]*cannot -cache[^]*cannot -api/,
    )
    expect(log.at(-1)).toBe('-db')
  })

  it('show a cycle, before anything is set up', async () => {
    const { log, set } = logged({ first: [], a: ['b'], b: ['c'], c: ['b'] })
    expect(await rejectionOf(set.setup())).toMatchObject({
      code: 'CYCLE',
      message: expect.stringContaining(': b → c → b.'),
    })
    expect(log).toEqual([])
  })

  it('refuse a read of a fixture that is not among the needs', async () => {
    const resources = fixtures()
      .add('port', () => 1)
      .add('url', { setup: ({ port }: any) => `:${port}` })
    await expect(resources.setup()).rejects.toThrow(
      'fixture "url" failed: it reads "port", which is not in its needs.',
    )
  })

  it('refuse unknown names and options', async () => {
    const { set } = logged({ api: ['cahce'], cache: [] })
    expect((await rejectionOf(set.setup())).message).toBe(
      'There is no fixture "cahce", which "api" needs. Did you mean "cache"?',
    )
    expect(failureOf(() => set.add('a', { setUp() {} })).message).toContain('"setup"?')
    expect(failureOf(() => set.add('then', () => 1)).code).toBe('INVALID_ARGUMENT')
  })
})
