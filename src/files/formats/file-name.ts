import { MockerError } from '../../core/errors/mocker-error'
import { show } from '../../core/errors/show'

/** What some file system refuses or reads as a path, the escape sign, and a dot that would hide a file. */
const UNSAFE = /[\p{Cc}\p{Cs}/\\:*?"<>|%]|^[. ]|[. ]$/gu
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/i
const MAX_BYTES = 240

/** A user's text as one name in a folder. Different texts give different names. */
export function fileName(text: string): string {
  let name = text.replace(UNSAFE, escape)
  if (WINDOWS_DEVICE.test(name)) name = escape(name[0]) + name.slice(1)
  if (name && new TextEncoder().encode(name).length <= MAX_BYTES) return name
  const problem = `${show(text)} cannot name a file: a name takes 1 to ${MAX_BYTES} bytes.`
  throw new MockerError('WRITE_FAILED', problem)
}

function escape(char: string): string {
  const hex = char.charCodeAt(0).toString(16).toUpperCase()
  return hex.length > 2 ? `%u${hex}` : `%${hex.padStart(2, '0')}`
}
