/** A short form of any value, for a message. */
export function show(value: unknown): string {
  let text: string
  try {
    text = typeof value === 'function' ? 'a function' : String(value)
    if (typeof value === 'string' || typeof value === 'object') text = JSON.stringify(value)
  } catch {
    text = 'an object'
  }
  return text.length > 80 ? `${text.slice(0, 77)}...` : text
}

/** The message of whatever was thrown. */
export function reasonOf(thrown: unknown): string {
  const message = (thrown as Error | undefined)?.message ?? thrown
  return typeof message === 'string' ? message : show(thrown)
}
