// These tests run dist/cli.js, so they need a build.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'
import { onTestFinished } from 'vitest'

export const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url))

export const SHOP = `schemas:
  user:
    count: 3
    fields:
      id: { incrementalId: 1 }
      name: { faker: person.firstName }
  order:
    count: 4
    fields:
      id: { incrementalId: 1 }
      userId: { hasOne: user, get: id }
`

/** Starts a program. `seen` fills as it prints, and `done` gives that with its exit code. */
export function start(cwd: string, args: string[], program = process.execPath) {
  const child = spawn(program, args, { cwd })
  onTestFinished(() => void child.kill('SIGKILL'))
  const seen = { out: '', err: '' }
  child.stdout.setEncoding('utf8').on('data', (text) => (seen.out += text))
  child.stderr.setEncoding('utf8').on('data', (text) => (seen.err += text))
  return { child, seen, done: once(child, 'close').then(([code]) => ({ code, ...seen })) }
}

export const mockweave = (cwd: string, line: string) =>
  start(cwd, [CLI, ...line.split(' ').filter(Boolean)])

export const run = (cwd: string, line: string) => mockweave(cwd, line).done
