import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { ProgressBar } from '../../src/cli/progress-bar'

let shown: string[]
const terminal = (isTTY: boolean, columns = 60) =>
  ({ isTTY, columns, write: (text) => shown.push(text.replace('\r\x1b[K', '')) }) as any

beforeEach(() => {
  shown = []
  vi.stubEnv('TERM', 'xterm')
  vi.useFakeTimers()
})
afterEach(() => {
  vi.useRealTimers()
  vi.unstubAllEnvs()
})

function after2Seconds(screen, progress) {
  const bar = new ProgressBar(screen)
  bar.update(progress)
  vi.advanceTimersByTime(2000)
  bar.clear()
  return shown.slice(-2)
}

test('a terminal shows the share, the rate and the time left, and is cleared', () => {
  expect(after2Seconds(terminal(true), { entity: 'user', rows: 5000, total: 10_000 })).toEqual([
    '███████░░░░░░░  50%  2,500 rows/s  2 s left  user',
    '',
  ])
})

test('without a total it shows the count, cut to the width', () => {
  expect(after2Seconds(terminal(true, 26), { entity: 'event', rows: 5000 })[0]).toBe(
    '5,000 rows  2,500 rows/s ',
  )
})

test('anything but a terminal gets nothing', () => {
  expect(after2Seconds(terminal(false), { entity: 'user', rows: 1, total: 2 })).toEqual([])
})
