import type { RunnerTask, TestContext } from 'vitest'
import { MockerError } from '../core/errors/mocker-error'
import { WHEN_SEEDED } from '../full/when-seeded'
import { seedKey } from '../core/random/key'
import type { Model } from '../core/types/builder'

/** The tests whose present attempt will print its seed if it fails. */
const announced = new WeakSet<RunnerTask>()

/** A model with the running test's seed. */
export function seededFor(context: TestContext, model: Model): Model {
  const { task } = context
  if (task?.type !== 'test') {
    const problem = 'This fixture is seeded for each test. Remove its scope option.'
    throw new MockerError('INVALID_ARGUMENT', problem)
  }
  const name = fullName(task)
  const seed = environment('MOCKWEAVE_SEED') ?? seedKey(name).a >>> 0
  if (!announced.has(task)) {
    announced.add(task)
    context.onTestFinished(() => void announced.delete(task))
    context.onTestFailed(() => console.error(`${name} failed with MOCKWEAVE_SEED=${seed}`))
  }
  const { options, generators, schemas, DB } = model
  return { options: { ...options, seed }, generators: seedable(generators), schemas, DB }
}

function seedable(generators: Model['generators']): Model['generators'] {
  const entries = Object.entries(generators).map(([name, generator]) => {
    const library = Object(generator.library)[WHEN_SEEDED] ?? generator.library
    return [name, { ...generator, library }]
  })
  return Object.fromEntries(entries)
}

/** A variable's value, unless it is empty. Browser mode has no `process`. */
export function environment(name: string): string | undefined {
  return globalThis.process?.env[name] || undefined
}

/** The file's path from the project's root, the suites and the test. Namesakes are numbered. */
function fullName(task: RunnerTask): string {
  if (task === task.file) return task.name
  const parent = task.suite ?? task.file
  const nth = parent.tasks.filter(({ name }) => name === task.name).indexOf(task)
  return `${fullName(parent)} > ${task.name}${nth > 0 ? ` (${nth + 1})` : ''}`
}
