import { constants, deflateRawSync } from 'node:zlib'
import { Zip, ZipPassThrough } from 'fflate'
import type { Destination } from './destination'

/**
 * Compressed by zlib a piece at a time. fflate's own compressor is slower, and the archive would keep
 * its buffers for every entry.
 */
class Entry extends ZipPassThrough {
  override compression = 8
  // A fixed local time, so that a seed gives the same archive on any day, in any time zone.
  override mtime = new Date(2025, 0, 1, 12)

  protected override process(data: Uint8Array, final: boolean): void {
    const finishFlush = final ? constants.Z_FINISH : constants.Z_SYNC_FLUSH
    this.ondata(null, deflateRawSync(data, { finishFlush }), final)
  }
}

/** The files of a folder, as one archive in a file. */
export function toZip(file: Destination): Destination {
  const ready: Uint8Array[] = []
  const zip = new Zip((error, data) => {
    if (error) throw error
    ready.push(data)
  })
  let entry: Entry | undefined
  /** Kept back one step, so that a file in one piece is compressed in one call. */
  let last: Uint8Array | undefined
  const flush = (final: boolean): void => {
    if (last || final) entry?.push(last ?? new Uint8Array(), final)
    last = undefined
    void file.write(Buffer.concat(ready.splice(0)))
  }
  return {
    begin(name) {
      flush(true)
      zip.add((entry = new Entry(name)))
    },
    write(data) {
      if (last) flush(false)
      last = Buffer.from(data)
    },
    commit() {
      flush(true)
      zip.end()
      flush(false)
      return file.commit()
    },
    discard: () => file.discard(),
  }
}
