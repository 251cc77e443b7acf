import { join } from 'node:path'
import { inspect } from 'node:util'
import fc from 'fast-check'
import { expect } from 'vitest'
import { run } from '../installed'
import { projects } from './folders'

async function open(project: string) {
  const folder = join(project, 'node_modules/mockweave')
  const entry = (name: string) => import(join(folder, `dist/${name}.js`))
  const [core, full, testing, node] = await Promise.all(
    ['index', 'full', 'testing', 'node'].map(entry),
  )
  const command = (...args: string[]) => run(project, 'node', join(folder, 'dist/cli.js'), ...args)
  return { project, folder, entry, command, core, full, testing, node }
}

export type Build = Awaited<ReturnType<typeof open>>
type Program = (build: Build) => unknown

export const released = await open(projects.released)
export const current = await open(projects.current)

/** Text that differs wherever two values do, the order of their keys included. */
const printed = (value: unknown) =>
  typeof value === 'string'
    ? value
    : inspect(value, { depth: null, maxArrayLength: null, maxStringLength: null, compact: 1 })

/** Expects a program to work with the release, and to give the same today. */
export async function expectSame(program: Program) {
  const [before, now] = await Promise.all([program(released), program(current)])
  expect(before).toBeTruthy()
  expect(printed(now)).toBe(printed(before))
}

/**
 * The same for random programs. One that the release refused is promised nothing, but most must
 * work, or the test would hold little.
 */
export async function expectSameForAll<T>(
  cases: fc.Arbitrary<T>,
  runs: number,
  program: (build: Build, value: T) => unknown,
) {
  const numRuns = Math.ceil(runs * Number(process.env.PROMISES_SCALE ?? 1))
  const refusals: string[] = []
  const property = fc.asyncProperty(cases, async (value) => {
    let before: unknown
    try {
      before = await program(released, value)
    } catch (error) {
      if (!(error instanceof released.core.MockerError)) throw error
      return void refusals.push(`${error}`)
    }
    expect(printed(await program(current, value))).toBe(printed(before))
  })
  await fc.assert(property, { seed: Number(process.env.PROMISES_SEED ?? 1), numRuns })
  expect(refusals.length, [...new Set(refusals)].join('\n')).toBeLessThan(numRuns / 3)
}
