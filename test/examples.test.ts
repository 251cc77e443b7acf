import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { root, run } from './installed'

const checks = {
  'shop.mjs': (output) => expect(output).toMatch(/20 users, 12 products, \d+ orders[^]*@/),
  'version-2.cjs': (output) => expect(JSON.parse(output).review).toHaveLength(3),
  'stream.mjs': (output) => expect(output).toBe('{ sensor: 100, reading: 1000000 }\n'),
}

test.each(readdirSync(join(root, 'examples')).filter((name) => /\.[cm]js$/.test(name)))(
  'examples/%s',
  async (name) => {
    checks[name](await run(root, 'node', `examples/${name}`))
  },
)
