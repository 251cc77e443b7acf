/** The part of pg's connection that speaks the protocol. */
export interface Wire {
  query(sql: string): void
  sendCopyFromChunk(chunk: Uint8Array): void
  endCopyFrom(): void
}

/** A query object of pg's own extension kind, which pg hands the connection and the replies. */
export function copyOverWire(
  driver: { query(copy: object): unknown },
  into: string,
  data: string,
): Promise<void> {
  return new Promise((resolve, reject) => {
    const copy = {
      // pg wraps this to clear its query_timeout.
      callback: (error?: unknown) => (error ? reject(error) : resolve()),
      submit(wire: Wire) {
        // No need to wait for the server's go-ahead: if it refuses the COPY, it drops the data.
        wire.query(`COPY ${into} FROM STDIN (ENCODING 'UTF8')`)
        wire.sendCopyFromChunk(Buffer.from(data))
        wire.endCopyFrom()
      },
      handleCopyInResponse() {},
      handleCommandComplete() {},
      handleError: (error: unknown) => copy.callback(error),
      handleReadyForQuery: () => copy.callback(),
    }
    void driver.query(copy)
  })
}
