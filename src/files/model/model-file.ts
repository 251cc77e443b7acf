import type { MockerError } from '../../core/errors/mocker-error'
import type { Model } from '../../core/types/builder'
import type { FilePosition } from './file-error'

/** What one model file gives, whatever its kind. Several are merged into one builder. */
export interface ModelFile extends Partial<Model> {
  /** Its name in messages. */
  file?: string
  schemas: Model['schemas']
  locale?: string
  /** Tables that are there for others to read, and are written only when asked for. */
  hidden?: readonly string[]
  /** The other files that were read for it. */
  files?: readonly string[]
  /** Overrides of counts are already applied. */
  counted?: boolean
  /** The key that the model declares for a row; nothing when its entity declares none. */
  keyOf?(entity: string, row: unknown): unknown
  /** Why its rows cannot be made in slices. */
  unshardable?: string
  /** Where in the file an error of the engine arose; nothing when it is another file's. */
  locate?(error: MockerError): FilePosition | undefined
}
