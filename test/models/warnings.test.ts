import { load } from 'mockweave/node'
import { expect, test } from 'vitest'
import { run } from '../cli/run'
import { built, folderWith } from './folder'

const YAML = `schemas:
  user:
    count: 3000
    fields:
      id: { incrementalId: 1 }
      rank: { int: { max: { self: id } } }
`

test("the engine's warning has its file and line, and comes once for all builds", async () => {
  const warnings: string[] = []
  const cwd = folderWith({ 'm.yaml': YAML })
  const mock = await load('m.yaml', { cwd, count: 1, onWarning: (it) => warnings.push(it) })
  mock.buildSync()
  mock.buildSync()
  expect(warnings).toEqual([expect.stringMatching(/^m\.yaml:6:\d+: user\.rank: .*max: "id"/)])
})

test("a module's warning goes to its own listener too", async () => {
  const module = `import { mocker } from 'mockweave'
    export default mocker({ onWarning: (it) => (globalThis.heard = it) }).schema('user', {
      id: { incrementalId: 1 },
      rank: { int: { max: { self: 'id' } } },
    }, 1)`
  const { warnings } = await built({ 'm.ts': module })
  expect(warnings).toEqual([expect.stringMatching(/^m\.ts:4:\d+: user\.rank: /)])
  expect((globalThis as any).heard).toBe(warnings[0])
})

test.each(['', '--workers 2'])('the command prints it once (%s)', async (flags) => {
  const cwd = folderWith({ 'm.yaml': YAML })
  const { code, err } = await run(cwd, `generate m.yaml -q --out db.json ${flags}`)
  expect([code, err]).toEqual([
    0,
    expect.stringMatching(/^warning: m\.yaml:6:\d+: user\.rank: .*\n$/),
  ])
})
