import type { Tables } from '../core/types/builder'

/** Options of `api`. */
export interface ApiOptions {
  /** The path that every route starts with, such as `'/api'`. Of a whole URL, only the path counts. */
  base?: string
  /** Milliseconds to wait before each answer. */
  delay?: number
}

/** What `api` returns. Its methods need no `this`. */
export interface Api<Db = Tables> {
  /** Answers a request. A mistake in it gets a 4xx response with a `message`. */
  fetch(this: void, request: Request): Promise<Response>
  /** The tables as they are now. What you change in them is served, unchecked. */
  readonly db: Db
  /** Takes back every write. */
  reset(this: void): void
}
