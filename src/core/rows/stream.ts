import { isPlain } from '../data/plain'
import { badArgument } from '../errors/invalid'
import { MockerError } from '../errors/mocker-error'
import type { TableSchema } from '../plan/table-schema'
import { checkedSchemas, planPasses } from '../plan/plan-model'
import type { Batch, Model, StreamOptions } from '../types/builder'
import { batches, type Selection } from './batches'
import { openSession } from './session'

/** What outer layers can ask of a stream. `selectRows` in select.ts makes one. */
export interface StreamScope {
  /** Narrows the schemas to build. */
  schemas?(schemas: TableSchema[]): TableSchema[]
  /** The tables to yield. */
  only?: readonly string[]
  /** Takes every `count`th batch, from the one at `index`. */
  stripe?: { index: number; count: number }
}

/** How long generation may keep timers and signals waiting. */
const TURN_MS = 25

export async function* streamTables(
  model: Model,
  options: StreamOptions = {},
  scope: StreamScope = {},
): AsyncGenerator<Batch, void> {
  const { signal } = options
  if (signal && !signal.addEventListener)
    badArgument('signal', "an AbortController's signal", signal)
  const selection = select(model, options, scope)
  const session = openSession(model, true)
  let abort = (): void => {}
  const onAbort = (): void => abort()
  signal?.addEventListener('abort', onAbort)
  try {
    const all = checkedSchemas(model, session)
    const schemas = scope.schemas?.(all) ?? all
    const work = batches(schemas, planPasses(schemas, session, false), session, selection)
    let turn = Date.now()
    for (let result: unknown; ;) {
      if (signal && Date.now() - turn > TURN_MS) {
        await new Promise((resolve) => setTimeout(resolve))
        turn = Date.now()
      }
      if (signal?.aborted) {
        throw new MockerError('ABORTED', 'The stream was aborted.', { cause: signal.reason })
      }
      const { done, value } = work.next(result)
      if (done) return
      if (value instanceof Promise) {
        // A field that never settles must not hold up an abort.
        result = await new Promise((resolve, reject) => {
          abort = () => resolve(undefined)
          value.then(resolve, reject)
          if (signal?.aborted) abort()
        })
      } else if (value) yield value
    }
  } finally {
    signal?.removeEventListener('abort', onAbort)
    // After an abort a field may still be running, and using the libraries.
    if (!signal?.aborted) session.close()
  }
}

function select(model: Model, options: StreamOptions, { only, stripe }: StreamScope): Selection {
  const { batchSize = 1000, shard = { index: 0, count: 1 } } = options
  if (!Number.isInteger(batchSize) || batchSize < 1)
    badArgument('batchSize', 'a whole number of 1 or more', batchSize)
  const { index, count } = isPlain(shard) ? shard : { index: NaN, count: NaN }
  if (!(Number.isInteger(index) && Number.isInteger(count) && index >= 0 && index < count)) {
    badArgument('shard', '{ index, count } with index from 0 to count - 1', shard)
  }
  const partial = count > 1 || (stripe?.count ?? 1) > 1
  if (partial && model.options.seed === undefined) {
    throw new MockerError('NOT_SHARDABLE', 'Shards agree only with a seed. Use mocker({ seed }).')
  }
  let turn = 0
  return {
    batchSize,
    partial,
    claim: () => !stripe || turn++ % stripe.count === stripe.index,
    slice(entity, size) {
      if (only && !only.includes(entity)) return [0, 0]
      if (count === 1) return [0, size]
      if (size === Infinity) {
        throw new MockerError('NOT_SHARDABLE', 'an endless table has no slices. Give it a count.', {
          entity,
        })
      }
      return [Math.floor((size * index) / count), Math.floor((size * (index + 1)) / count)]
    },
  }
}
