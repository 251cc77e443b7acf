import type { Adapter } from '../../sql/adapter'

export interface Opened {
  adapter: Adapter
  /** Ends the connection. With `now`, it does not wait for a statement that is under way. */
  close(now: boolean): Promise<unknown>
}
