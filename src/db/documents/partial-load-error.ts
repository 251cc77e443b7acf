import { MockerError } from '../../core/errors/mocker-error'

/**
 * A load into a document store failed. There is no transaction, so `written` says what stays.
 *
 * @example
 * try {
 *   await insert(mock, couchbase(collection))
 * } catch (error) {
 *   if (error instanceof PartialLoadError) console.log(error.written) // { user: 100, post: 12 }
 * }
 */
export class PartialLoadError extends MockerError {
  /** The documents that the store confirmed, by entity. */
  readonly written: Record<string, number>

  constructor(failure: MockerError, written: Record<string, number>) {
    const { code, entity, path, row, cause } = failure
    super(code, '', { entity, path, row, cause })
    const counts = Object.entries(written).filter(([, count]) => count > 0)
    const list = counts.map(([name, count]) => `${count} of ${name}`).join(', ')
    this.message = `${failure.message} ${list ? `Written, and not undone: ${list}.` : 'No document was confirmed as written.'}`
    this.written = written
  }
}
