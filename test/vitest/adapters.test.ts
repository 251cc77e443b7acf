import { spawnSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fixtures } from 'mockweave/testing'
import { dbFixture, factoriesFixture, resourceFixtures, rowFixture } from 'mockweave/vitest'
import { beforeAll, describe, expect, it } from 'vitest'
import { distinct, failureOf, pluck } from '../support'

/** Runs sample-suite.ts, and gives its log by key, its failures by test, and what it printed. */
function runSample(filter = '', variables = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'mockweave-vitest-'))
  const [logFile, reportFile] = [join(folder, 'log'), join(folder, 'report.json')]
  const env = {
    ...process.env,
    MOCKWEAVE_SEED: '',
    MOCKWEAVE_KEEP: '',
    SAMPLE_LOG: logFile,
    ...variables,
  }
  const command =
    'node_modules/vitest/vitest.mjs run --config test/vitest/sample.config.mjs --reporter default --reporter json'
  try {
    const { stderr } = spawnSync(
      process.execPath,
      [...command.split(' '), '--outputFile', reportFile, '-t', filter],
      { env, encoding: 'utf8' },
    )
    const log: Record<string, any[]> = {}
    for (const line of readFileSync(logFile, 'utf8').trim().split('\n')) {
      const [key, value] = JSON.parse(line)
      log[key] = [...(log[key] ?? []), value]
    }
    const tests: any[] = JSON.parse(readFileSync(reportFile, 'utf8')).testResults[0]
      .assertionResults
    const failed = tests.filter(({ status }) => status === 'failed')
    return {
      log,
      stderr,
      failures: Object.fromEntries(failed.map((test) => [test.title, test.failureMessages])),
    }
  } finally {
    rmSync(folder, { recursive: true })
  }
}

describe('a suite that uses the adapters', () => {
  let suite: ReturnType<typeof runSample>
  beforeAll(() => void (suite = runSample()))

  it('fails only where it means to', () => {
    expect(Object.keys(suite.failures)).toEqual(['fails', 'broken', 'half', 'stuck'])
  })

  it('gives each concurrent test its own state and data, namesakes too', () => {
    const tests = [suite.log.one, suite.log.two, suite.log.namesake].flat()
    for (const { users, table, changed } of tests) {
      expect(pluck(users, 'id')).toEqual([1, 2])
      expect(table).toEqual(users)
      expect(changed).toEqual(['NO!', 1])
    }
    expect(distinct(pluck(tests, 'users'))).toBe(3)
  })

  it('gives a test the same data alone', () => {
    expect(runSample('data two').log).toEqual({ two: suite.log.two, namesake: suite.log.namesake })
  })

  it("prints a failing test's seed; variables set the seed and keep the rows", () => {
    const [, seed] = suite.stderr.match(
      /sample-suite.ts > data > fails failed with MOCKWEAVE_SEED=(\d+)/,
    )!
    expect(suite.stderr).not.toContain('data > one failed')
    const { log } = runSample('data one|chained', { MOCKWEAVE_SEED: seed, MOCKWEAVE_KEEP: '1' })
    expect(log.one[0].users[0].token).toBe(suite.log.fails[0])
    expect(log.rows).toEqual(['+user', '+post', '+user', 'other ends'])
  })

  it('shares one state among the fixtures of a test, and destroys rows before what they rest on', () => {
    expect(suite.log.chained).toEqual([[1, 2]])
    expect(suite.log.rows).toEqual([
      '+user',
      '+post',
      '+user',
      '-user',
      '-post',
      'other ends',
      '-user',
    ])
  })

  it('destroys the parents of a row that failed, and keeps rows when asked', () => {
    expect(suite.log.broken).toEqual(['+user', '-user'])
    expect(suite.log.kept).toEqual(['+user', 1])
  })

  it('does the same for fixtures that follow a name', () => {
    expect(suite.log.named).toEqual(['+user', '+post', 1, '-post', '-user'])
    expect(suite.log.half).toEqual(['+user', '-user'])
  })

  it('fails a test whose cleanup fails, and still tears down the rest', () => {
    expect(suite.failures.stuck).toEqual([expect.stringContaining('post (row 0): stuck')])
    expect(suite.log['port 81']).toEqual(['+user', '+post', '-user'])
    expect(suite.log.server).toEqual(['up', 'down'])
  })

  it('shares resources over a file when asked', () => {
    expect(suite.log.shared).toEqual([1, 2])
  })
})

it('refuses what is not a builder, factories or fixtures, and a cycle', () => {
  for (const adapter of [dbFixture, factoriesFixture, rowFixture, resourceFixtures] as any[]) {
    expect(failureOf(() => adapter({ user: 1 })).code).toBe('INVALID_ARGUMENT')
  }
  const loop = (fixtures() as any).add('a', { needs: ['a'], setup() {} })
  expect(failureOf(() => resourceFixtures(loop)).code).toBe('CYCLE')
})
