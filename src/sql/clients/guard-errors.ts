export interface Emitter {
  on?(event: 'error', listener: () => void): unknown
  removeListener?(event: 'error', listener: () => void): unknown
}

/**
 * A client whose connection drops emits `error`, which ends the process where nothing listens. The
 * running statement fails as well, and reports it. Returns the function that stops listening.
 */
export function guardErrors(client: Emitter): () => void {
  const ignore = (): void => {}
  client.on?.('error', ignore)
  return () => void client.removeListener?.('error', ignore)
}
