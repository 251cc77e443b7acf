import { existsSync } from 'node:fs'
import { createRequire, isBuiltin } from 'node:module'
import { describe, expect, test } from 'vitest'
import { sqliteLaws } from '../db/every-sqlite'
import { root, run } from '../installed'
import { here, node24, ownPackages } from './packages'

const Database = ownPackages()('better-sqlite3')
const folder = here('node_modules/better-sqlite3')
// It takes about two minutes, once.
if (!existsSync(`${folder}/build/Release/better_sqlite3.node`))
  await run(folder, 'npm', 'run', 'build-release')

function inThisNode() {
  const { DatabaseSync } = createRequire(import.meta.url)('node:sqlite')
  sqliteLaws(
    () => new DatabaseSync(':memory:'),
    (client, sql) => client.prepare(sql).all().map(Object.values),
  )
}

function inNode24() {
  test.skipIf(!existsSync(node24))('passes the same tests under Node 24', async () => {
    const vitest = 'node_modules/vitest/vitest.mjs run --project integration --reporter json'
    const only = [import.meta.filename, '--testNamePattern', '^node:sqlite']
    const report = JSON.parse(await run(root, node24, ...vitest.split(' '), ...only))
    expect(report.success).toBe(true)
    expect(report.numPassedTests).toBe(report.numTotalTests / 2)
  })
}

describe('better-sqlite3', () => {
  sqliteLaws(
    () => new Database(':memory:'),
    (client, sql) => {
      const statement = client.prepare(sql)
      return statement.reader ? statement.raw().all() : (statement.run(), [])
    },
  )
})

describe('node:sqlite', isBuiltin('node:sqlite') ? inThisNode : inNode24)
