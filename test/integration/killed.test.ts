import { existsSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test, vi } from 'vitest'
import { mockweave, run, SHOP } from '../cli/run'
import { contentsOf, folderWith } from '../write/support'

const hidden = (cwd: string) => readdirSync(cwd).filter((name) => name.startsWith('.mockweave-'))

/** A run that has begun to write, and goes on slowly. */
async function begun(cwd: string) {
  const slow = mockweave(cwd, 'generate -s 1 -c 1000 --rate 5 --out slow.json')
  const hasText = () =>
    Object.entries(contentsOf(cwd)).some(([name, text]) => name[0] === '.' && text)
  await vi.waitUntil(
    () =>
      hidden(cwd).length > 0 &&
      Promise.resolve()
        .then(hasText)
        .catch(() => false),
    60_000,
  )
  return () => (slow.child.kill('SIGKILL'), slow.done)
}

describe.skipIf(process.platform === 'win32')('a staging folder', () => {
  const again = (cwd: string) => run(cwd, 'generate -q -s 1 --out db.json')

  test('stays while its run lives, and is removed by the next run after a kill', async () => {
    const cwd = folderWith({ 'mockweave.yaml': SHOP })
    const kill = await begun(cwd)
    expect([(await again(cwd)).err, hidden(cwd).length]).toEqual(['', 1])
    await kill()
    expect([(await again(cwd)).err, hidden(cwd)]).toEqual(['', []])
  })

  test("is named and kept if it holds the user's files, or is from elsewhere", async () => {
    const cwd = folderWith({ 'mockweave.yaml': SHOP })
    await (
      await begun(cwd)
    )()
    writeFileSync(join(cwd, hidden(cwd)[0], 'old-0'), 'mine')
    expect((await again(cwd)).err).toMatch(/^warning: .* holds the files that it was replacing/)
    expect(hidden(cwd)).toHaveLength(1)

    const other = folderWith({ 'mockweave.yaml': SHOP, '.mockweave-0123456789ab/part': '' })
    expect((await again(other)).err).toMatch(/^warning: .*0123456789ab is from another run/)
    expect(hidden(other)).toHaveLength(1)
  })

  test('is not there before the first rows, when Ctrl-C stops even work that never pauses', async () => {
    const model = `import { writeFileSync } from 'node:fs'
      import { mocker } from 'mockweave'
      export default mocker().schema('a', { b() { writeFileSync('busy', ''); for (;;); } }, 1)`
    const cwd = folderWith({ 'm.mjs': model })
    const { child, done } = mockweave(cwd, 'generate m.mjs --out db.json')
    await vi.waitUntil(() => existsSync(join(cwd, 'busy')), 60_000)
    child.kill('SIGINT')
    await done
    expect([child.signalCode, readdirSync(cwd)]).toEqual(['SIGINT', ['busy', 'm.mjs']])
  })
})
