// Windows is simulated: its file system's answers are given here.
import * as fs from 'node:fs'
import { join } from 'node:path'
import { write } from 'mockweave/node'
import { expect, onTestFinished, test, vi } from 'vitest'
import { blog, contentsOf, folderWith } from './support'

vi.mock('node:fs', { spy: true })
const real = await vi.importActual<typeof fs>('node:fs')

/** Refuses so many moves of a file, as Windows does while a program has it open. */
function lock(path: string, times: number) {
  const { platform } = process
  Object.defineProperty(process, 'platform', { value: 'win32' })
  onTestFinished(() => void Object.defineProperty(process, 'platform', { value: platform }))
  onTestFinished(() => void vi.mocked(fs.renameSync).mockReset())
  vi.mocked(fs.renameSync).mockImplementation((from, to) => {
    if ([from, to].includes(path) && times-- > 0)
      throw Object.assign(new Error(), { code: 'EPERM' })
    real.renameSync(from, to)
  })
}

test.each(['user.json', '.'])('a file that is open for a moment is replaced (%s)', async (out) => {
  const folder = folderWith({ 'user.json': 'old' })
  lock(join(folder, 'user.json'), 3)
  await write(blog(), { out: join(folder, out) })
  expect(contentsOf(folder)['user.json']).toContain('u1')
})

test('one that stays open is called that, and all is left as it was', async () => {
  const before = { 'user.json': 'old', 'post.json': 'old' }
  const folder = folderWith(before)
  lock(join(folder, 'post.json'), Infinity)
  await expect(write(blog(), { out: folder })).rejects.toThrow('such as Excel, has it open')
  expect(contentsOf(folder)).toEqual(before)
})

test('a missing drive is named', async () => {
  const out = join(folderWith(), 'db.json')
  vi.mocked(fs.existsSync).mockReturnValue(false)
  onTestFinished(() => void vi.mocked(fs.existsSync).mockReset())
  await expect(write(blog(), { out })).rejects.toThrow(
    /^Cannot write .*: there is no drive or share/,
  )
})
