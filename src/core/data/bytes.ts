const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'))

/** The bytes of a binary value; nothing for any other. */
export function bytesOf(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value))
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
  return value instanceof ArrayBuffer ? new Uint8Array(value) : undefined
}

export function hexOf(bytes: Uint8Array): string {
  // The playground and PGlite run in a browser, which has no Buffer.
  if (typeof Buffer === 'undefined') return Array.from(bytes, (byte) => HEX[byte]).join('')
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('hex')
}
