import { randomUUID } from 'node:crypto'
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Encoded } from '../../files/formats/format'
import { onDisk } from '../destinations/failure'

const IN_MEMORY = 8_000_000

/** Chunks that wait their turn: the first few megabytes in memory, the rest in a temporary file. */
export class Spool {
  private readonly entries: { chunk: Encoded; bytes?: number }[] = []
  private readonly path = join(tmpdir(), `mockweave-${randomUUID()}`)
  private length = 0
  private fd: number | undefined

  add(chunk: Encoded): void {
    this.length += chunk.text.length
    if (this.length <= IN_MEMORY) return void this.entries.push({ chunk })
    const data = Buffer.from(chunk.text)
    onDisk(this.path, () => {
      if (this.fd === undefined) {
        this.fd = openSync(this.path, 'wx+', 0o600)
        // Without a name, the file goes when the process does, however that ends.
        unlinkSync(this.path)
      }
      writeFileSync(this.fd, data)
    })
    this.entries.push({ chunk: { ...chunk, text: '' }, bytes: data.length })
  }

  *[Symbol.iterator](): Generator<Encoded, void> {
    let position = 0
    for (const { chunk, bytes } of this.entries) {
      if (bytes === undefined) yield chunk
      else {
        const data = Buffer.allocUnsafe(bytes)
        position += onDisk(this.path, () => readSync(this.fd!, data, 0, bytes, position))
        yield { ...chunk, text: data.toString() }
      }
    }
  }

  close(): void {
    if (this.fd !== undefined) closeSync(this.fd)
  }
}
