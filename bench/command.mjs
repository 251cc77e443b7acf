// Runs the command in a folder of its own.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url))
export const cwd = mkdtempSync(join(tmpdir(), 'mockweave-bench-'))
process.on('exit', () => rmSync(cwd, { recursive: true, force: true }))

writeFileSync(
  join(cwd, 'peak.cjs'),
  `process.on('exit', () => require('fs').writeSync(2, String(process.resourceUsage().maxRSS)))`,
)

/** Runs Node, and gives the milliseconds to its first output and to its end, and its standard error. */
export async function node(...args) {
  const start = performance.now()
  const child = spawn(process.execPath, args, { cwd })
  let [first, errors] = [undefined, '']
  child.stdout.on('data', () => (first ??= performance.now() - start))
  child.stderr.on('data', (text) => (errors += text))
  const [code] = await once(child, 'close')
  if (code !== 0) throw new Error(errors)
  return { first, time: performance.now() - start, errors }
}

/** Node's arguments for `mockweave generate` with a seed and these flags. */
export const generate = (line) => [CLI, 'generate', '--seed', '1', '--quiet', ...line.split(' ')]

/** The milliseconds and the peak resident memory of a `generate`. */
export async function peakOf(line) {
  const { time, errors } = await node('--require', './peak.cjs', ...generate(line))
  return { time, megabytes: (Number(errors) * 1024) / 1e6 }
}
