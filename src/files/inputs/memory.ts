import { getHeapStatistics } from 'node:v8'
import { refuseOverLimit } from '../model/file-error'
import { MB } from './limits'

/** Bytes that the YAML parser needs for each character. */
export const YAML_OVERHEAD = 100
/** Of the heap's limit, this is for new objects, so rows that stay cannot use it. */
const YOUNG = 48 * MB
/** V8 gives up when collecting garbage frees little, which is well before the heap is full. */
const USABLE = 0.85

/** Refuses a file unless so many more bytes fit in the heap. Past its limit, V8 would crash. */
export function checkMemory(file: string | undefined, needed: number): void {
  // A small file is not to blame for a heap that is nearly full.
  if (needed < MB) return
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics()
  const room = limit - YOUNG
  if (used + needed <= room * USABLE) return
  const wanted = 2 ** Math.ceil(Math.log2(Math.max(room * 2, (used + needed) / USABLE) / MB))
  const problem = `does not fit in the ${Math.round(room / MB)} MB of memory that Node may use.`
  const cure = `Use fewer rows, or set NODE_OPTIONS=--max-old-space-size=${wanted}.`
  refuseOverLimit({ file }, `${problem} ${cure}`)
}

/** A function to call with the offset that reading has reached. It checks memory now and then. */
export function memoryWatch(file: string | undefined): (offset: number) => void {
  const step = MB / 8
  let next = step
  return (offset) => {
    if (offset < next) return
    next = offset + step
    checkMemory(file, MB)
  }
}
