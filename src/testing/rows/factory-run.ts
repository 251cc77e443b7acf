import type { PENDING } from '../../core/compile/node'
import { TableRun } from '../../core/compile/run'
import type { Bookmark, Session } from '../../core/compile/types'
import type { TableSchema } from '../../core/plan/table-schema'
import type { Call } from './call'

/**
 * A run whose rows may interrupt each other: a field can call a factory, and several async rows can
 * be under way at once. Each row takes up its own position again before it goes on.
 */
export class FactoryRun extends TableRun {
  override shared = true
  override single = true
  declare draft: Call

  constructor(session: Session, entity: string, start: number) {
    super(session, entity)
    this.start = start
  }

  /** An entity's schema and its extensions share one run, and with it the values already used. */
  use({ nodes, trace, shuffled }: TableSchema): void {
    this.nodes = nodes
    this.trace = trace!
    this.shuffled = shuffled
  }

  override moveTo(bookmark: Bookmark): void {
    super.moveTo(bookmark)
    if (this.draft) this.use(this.draft.schema)
  }

  override after(next: (value: unknown) => unknown): typeof PENDING {
    const call = this.draft
    call.bookmark = this.bookmark()
    return super.after((value) => {
      this.moveTo(call.bookmark!)
      const result = next(value)
      call.bookmark = this.bookmark()
      return result
    })
  }
}
