import { checkOptionNames } from '../../core/data/options'
import { MockerError } from '../../core/errors/mocker-error'
import { show } from '../../core/errors/show'
import type { Adapter } from '../../sql/adapter'
import { driverReason } from '../../sql/failure'
import { atLeast, documentAdapter, KEY_TAKEN, type DocumentOptions } from './document-adapter'

/** A `Collection` of the Couchbase SDK. */
export interface CouchbaseCollection {
  insert(key: string, value: unknown): PromiseLike<unknown>
  upsert(key: string, value: unknown): PromiseLike<unknown>
}

export interface CouchbaseOptions extends DocumentOptions {
  /** The most writes under way at once. Default: 64. */
  concurrency?: number
}

/**
 * Loads Couchbase through the SDK: into one collection, or the one that a function gives for each
 * table's name. There is no transaction; a failure is a `PartialLoadError`.
 *
 * @example
 * await insert(mock, couchbase(bucket.defaultCollection(), { key: 'id' }))
 * await insert(mock, couchbase((name) => scope.collection(name)))
 */
export function couchbase(
  collection: CouchbaseCollection | ((table: string) => CouchbaseCollection),
  options: CouchbaseOptions = {},
): Adapter {
  checkOptionNames(options, 'couchbase', ['key', 'overwrite', 'concurrency'])
  const concurrency = atLeast(1, 'concurrency', options.concurrency ?? 64)
  const shared = typeof collection !== 'function'
  const open = (name: string): CouchbaseCollection => {
    const found = shared ? collection : collection(name)
    if (typeof found?.insert === 'function' && typeof found.upsert === 'function') return found
    throw new MockerError(
      'INVALID_ARGUMENT',
      'couchbase() takes a collection of the Couchbase SDK, or a function giving one.',
    )
  }
  if (shared) open('')

  return documentAdapter({ ...options, shared }, async ({ table, documents, signal, confirm }) => {
    const store = open(table.name)
    let next = 0
    let failure: MockerError | undefined
    async function work(): Promise<void> {
      while (next < documents.length && !failure && !signal?.aborted) {
        const { key, body } = documents[next++]
        try {
          await store[options.overwrite ? 'upsert' : 'insert'](key, body)
          confirm(1)
        } catch (cause) {
          const cure = (cause as Error)?.name === 'DocumentExistsError' ? ` ${KEY_TAKEN}` : ''
          const problem = `Couchbase did not take the document ${show(key)}: ${driverReason(cause)}${cure}`
          failure ??= new MockerError('DATABASE_FAILED', problem, { entity: table.entity, cause })
        }
      }
    }
    // Writes under way are waited for, so that the count is right.
    await Promise.all(Array.from({ length: Math.min(concurrency, documents.length) }, work))
    if (failure) throw failure
  })
}
