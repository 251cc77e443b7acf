export type RefusalStatus = 400 | 404 | 405 | 409 | 413 | 422

/** A request that the client must change. Its message is the response's. */
export class Refusal extends Error {
  constructor(
    readonly status: RefusalStatus,
    message: string,
  ) {
    super(message)
  }
}

export function refuse(status: RefusalStatus, message: string): never {
  throw new Refusal(status, message)
}
