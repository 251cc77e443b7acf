import { MockerError } from 'mockweave'
import { expect } from 'vitest'

/** The settings of a fuzz test. FUZZ_RUNS asks for a longer run. */
export const runs = (usual: number) => ({
  seed: 1,
  numRuns: Number(process.env.FUZZ_RUNS ?? usual),
})

const prototypes = [Object.prototype, Array.prototype]
const members = () => prototypes.map((prototype) => Reflect.ownKeys(prototype).length).join()
const before = members()

function isData(value: unknown): boolean {
  if (typeof value !== 'object' || !value) return typeof value !== 'function'
  // YAML's tags and CSON's literals give these.
  if ([Date, RegExp, Uint8Array, Set, Map].some((kind) => value instanceof kind)) return true
  return prototypes.includes(Object.getPrototypeOf(value)) && Object.values(value).every(isData)
}

/** A parser gives plain data or a MockerError, and changes no prototype. */
export async function survives(parse: () => unknown) {
  try {
    expect(isData(await parse())).toBe(true)
  } catch (error) {
    if (!(error instanceof MockerError)) throw error
  }
  expect(members()).toBe(before)
}
