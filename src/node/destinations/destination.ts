/** Where text goes. Nothing on disk changes until `commit`. */
export interface Destination {
  /** Starts a file in a folder or zip, and ends the one before it. */
  begin(file: string): void
  /** A promise, if there is one, settles when the reader is ready for more. */
  write(data: string | Uint8Array): void | Promise<void>
  commit(): void | Promise<void>
  /** Removes all that was written. Synchronous, so that it can run as the process exits. */
  discard(): void
}
