import { Mocker } from '../../full/mocker'
import type { MockerOptions, StreamOptions } from '../../core/types/builder'
import type { Loose } from '../../core/types/loose'
import type { ModelOrigin } from './origin'

/** A builder that was read from files, and so can say at which line a build failed. */
export class LoadedModel extends Mocker {
  readonly origin: ModelOrigin

  constructor(options: MockerOptions, origin: ModelOrigin) {
    super(options)
    this.origin = origin
  }

  override buildSync(): Loose {
    try {
      return super.buildSync()
    } catch (error) {
      throw this.origin.place(error)
    }
  }

  override build(callback?: (error: Error | null, db?: Loose) => unknown): Loose {
    const { place } = this.origin
    if (!callback) return super.build().catch((error: unknown) => Promise.reject(place(error)))
    return super.build((error, db) =>
      error ? callback(place(error) as Error) : callback(null, db),
    )
  }

  override async *stream(options?: StreamOptions): AsyncGenerator<Loose, void> {
    try {
      yield* super.stream(options)
    } catch (error) {
      throw this.origin.place(error)
    }
  }
}
