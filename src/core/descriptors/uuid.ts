import type { Descriptor } from '../compile/types'
import { mustBe } from '../errors/invalid'
import type { Help } from './help'

const DIGITS = Array.from('0123456789abcdef', (digit) => digit.charCodeAt(0))
const DASH = 45
/** Where each of the 32 digits stands among the 36 characters. */
const PLACES = Array.from({ length: 36 }, (_, i) => i).filter((i) => ![8, 13, 18, 23].includes(i))

export const uuid: Descriptor = {
  parse(spec, { place }) {
    if (spec.uuid !== true) mustBe(place, 'uuid', 'true', spec.uuid)
    return {
      compile(run, node) {
        const { random } = run
        const key = run.key(node)
        // Character codes give one flat string, where joining pieces gives a rope several times the size.
        const codes = new Array<number>(36).fill(DASH)
        return () => {
          random.seek(key)
          for (let i = 0, bits = 0; i < 32; i++, bits >>= 4) {
            if (i % 8 === 0) bits = random.bits()
            codes[PLACES[i]] = DIGITS[i === 12 ? 4 : i === 16 ? (bits & 3) | 8 : bits & 15]
          }
          return String.fromCharCode(...codes)
        }
      },
    }
  },
}

export const uuidHelp: Help = {
  input: { description: 'A version 4 UUID.', const: true },
}
