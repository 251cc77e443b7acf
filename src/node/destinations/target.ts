import { statSync } from 'node:fs'
import { extname } from 'node:path'
import { badArgument } from '../../core/errors/invalid'
import { MockerError } from '../../core/errors/mocker-error'
import type { FormatName } from '../../files/formats/format'
import { formatNamed } from '../../files/formats/formats'
import { refuseUrlAsPath } from '../url-as-path'
import type { WriteOptions } from '../writing/options'
import { onDisk } from './failure'

/** What `out` names. A stream given by its path is a device or a named pipe. */
export type Target = { format?: FormatName } & (
  | { kind: 'stream'; out: string | NodeJS.WritableStream }
  | { kind: 'file' | 'folder' | 'zip'; out: string }
)

const STANDARD_OUTPUT = ['-', '/dev/stdout', '/dev/fd/1']
const BINARY: [extension: RegExp, cure: string][] = [
  [/^\.(?:db|sqlite)3?$/i, 'To load a database, use --db sqlite:FILE or insert().'],
  [/^\.(?:t?gz|bz2|xz|zst|br|7z|tar)$/i, 'Write a .zip, or pipe standard output to a compressor.'],
  [/^\.(?:xlsx?|ods|parquet)$/i, 'Write a .csv, and convert that.'],
]

export function findTarget({ out = '-', format, dialect, split }: WriteOptions): Target {
  if (typeof out === 'object' && typeof out?.write === 'function') return { kind: 'stream', out }
  if (typeof out !== 'string' || !out) badArgument('out', 'a path or a writable stream', out)
  if (STANDARD_OUTPUT.includes(out)) return { kind: 'stream', out: process.stdout }
  refuseUrlAsPath(out, 'Output goes to a local path')

  const found = onDisk(out, () => statSync(out, { throwIfNoEntry: false }))
  if (found?.isDirectory() || /[/\\]$/.test(out)) return { kind: 'folder', out }
  const extension = extname(out)
  const named = formatNamed(extension.slice(1))
  if (found && !found.isFile()) return { kind: 'stream', out, format: named }
  if (extension.toLowerCase() === '.zip') {
    return { kind: 'zip', out, format: formatNamed(extname(out.slice(0, -4)).slice(1)) }
  }
  if (!found && !named && (!extension || split)) return { kind: 'folder', out }
  refuseBinary(out, extension)
  if (named || format || dialect) return { kind: 'file', out, format: named }
  throw new MockerError(
    'INVALID_ARGUMENT',
    `The name ${out} does not say which format to write. Give one (--format json), or end a folder's name with a slash.`,
  )
}

/** Text under such a name would be of no use to its readers, and might replace a database. */
function refuseBinary(out: string, extension: string): void {
  const cure = BINARY.find(([pattern]) => pattern.test(extension))?.[1]
  if (!cure) return
  const problem = `Cannot write ${out}: a ${extension} file is not text. ${cure}`
  throw new MockerError('INVALID_ARGUMENT', problem)
}
