import { andThen, inTurn, type Eventual } from '../../core/data/eventual'
import { isThenable } from '../../core/data/plain'
import { MockerError } from '../../core/errors/mocker-error'
import { isKeyed } from '../../core/parse/classify'
import { isOtherRow } from '../other-row'
import { AWAIT_IT, isAsync, type Call } from '../rows/call'
import type { Teardown } from '../teardown'
import { guarded } from './guarded'
import type { Hook, Hooks, FactorySettings } from './settings'

/** Takes a row from its attributes through `beforeBuild`, `construct` and `afterBuild`. */
export function buildRow(
  call: Call,
  settings: FactorySettings,
  hooks: readonly Hooks[],
): Eventual<Call> {
  const steps: [string, Hook | undefined][] = [
    ...hooks.map(({ beforeBuild }): [string, Hook | undefined] => ['beforeBuild', beforeBuild]),
    ['construct', settings.construct],
    ...hooks.map(({ afterBuild }): [string, Hook | undefined] => ['afterBuild', afterBuild]),
  ]
  const done = inTurn(steps.length, (i) => {
    const [name, hook] = steps[i]
    return andThen(hook && runHook(name, hook, call), (result) => {
      const replaces = name === 'construct' || isOtherRow(result, call.row)
      if (replaces && result !== undefined) call.row = result
      if (name === 'beforeBuild') call.attributes = call.row
    })
  })
  return andThen(done, () => call)
}

/** Saves a built row, and notes how to destroy it before anything else can fail. */
export async function saveRow(
  call: Call,
  settings: FactorySettings,
  created: Teardown,
): Promise<Call> {
  const saved = (call.row = savedRow(await runHook('create', settings.create!, call), call.row))
  const { destroy } = settings
  if (destroy) created.add(`${call.entity} (row ${call.index})`, () => destroy(saved, call.context))
  return call
}

/** Query builders return a list of the one row that they inserted. */
function savedRow(result: unknown, built: unknown): unknown {
  const listed = Array.isArray(result) && result.length === 1 && isKeyed(result[0])
  return listed && !Array.isArray(built) ? result[0] : (result ?? built)
}

export async function afterSaving(call: Call, hooks: readonly Hooks[]): Promise<Call> {
  for (const { afterCreate } of hooks)
    if (afterCreate) await runHook('afterCreate', afterCreate, call)
  return call
}

function runHook(name: string, hook: Hook, call: Call): unknown {
  const { entity, index } = call
  const result = guarded(name, entity, () => hook(call.row, call.context), index)
  if (isAsync(call.mode) || !isThenable(result)) return result
  result.then(undefined, () => {})
  const problem = `${name} returned a promise. ${AWAIT_IT}`
  throw new MockerError('ASYNC_FIELD', problem, { entity, row: index })
}
