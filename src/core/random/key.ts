/** 64 bits that name one stream of random numbers. */
export interface Key {
  readonly a: number
  readonly b: number
}

/** A bijection on 32 bits in which every input bit moves every output bit. */
export function mix(bits: number): number {
  let x = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad)
  x = Math.imul(x ^ (x >>> 15), 0x735a2d97)
  return x ^ (x >>> 15)
}

/** The key for a name under another key: an entity under the seed, a field under its entity. */
export function deriveKey(parent: Key, name: string): Key {
  let { a, b } = parent
  for (let i = 0; i < name.length; i++) {
    a = mix(a + name.charCodeAt(i))
    b = (Math.imul(b ^ (b >>> 13), 0x85ebca6b) + a) | 0
  }
  a = mix(a ^ mix(b + name.length))
  return { a, b: mix(b + a) }
}

/** The root of all keys. The seeds 42 and '42' are the same, so that a flag can repeat a program. */
export function seedKey(seed: number | string | undefined): Key {
  if (seed !== undefined) return deriveKey({ a: 0x243f6a88, b: 0x13198a2e }, `${seed}`)
  return { a: (Math.random() * 2 ** 32) | 0, b: (Math.random() * 2 ** 32) | 0 }
}
