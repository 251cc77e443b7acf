import { compileRef, ownRef } from '../compile/ref'
import type { Descriptor, Ref, Site } from '../compile/types'
import { toJson } from '../data/identity'
import { getOwn, isObject } from '../data/plain'
import { invalid, mustBe } from '../errors/invalid'
import type { Help } from './help'

type Filter = (text: string) => string

/** Letters that Unicode does not take apart into a plain letter and a mark. */
const LETTERS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  đ: 'd',
  ð: 'd',
  ł: 'l',
  þ: 'th',
  ı: 'i',
}

const FILTERS: Record<string, Filter> = {
  lower: (text) => text.toLowerCase(),
  upper: (text) => text.toUpperCase(),
  slug: (text) =>
    text
      .toLowerCase()
      .normalize('NFKD')
      .replace(/(?<=[a-z])\p{M}+|['’]/gu, '')
      .replace(/[^\0-~]/g, (letter) => LETTERS[letter] ?? letter)
      .normalize()
      .replace(/[^\p{L}\p{M}\p{N}]+/gu, '-')
      .replace(/^-|-$/g, ''),
}

export const template: Descriptor = {
  parse({ template: text }, site) {
    const { place } = site
    if (typeof text !== 'string') mustBe(place, 'template', 'text such as "user-{{id}}"', text)
    const pieces = text.split(/\{\{([^{}]*)\}\}/)
    const texts = pieces.filter((_, i) => i % 2 === 0)
    if (texts.some((piece) => piece.includes('{{'))) {
      invalid(place, 'its template has a "{{" with no "}}". Close it.')
    }
    const holes = pieces.filter((_, i) => i % 2 === 1).map((hole) => parseHole(hole, site))
    return {
      reads: holes.map(({ ref }) => ref),
      compile(run, node) {
        const readers = holes.map(({ ref, filters }) => {
          const read = compileRef(ref, run, node)
          const plain = (): string => asText(read())
          return filters.reduce<() => string>((inner, filter) => () => filter(inner()), plain)
        })
        return () => {
          let result = texts[0]
          for (let i = 0; i < readers.length; i++) result += readers[i]() + texts[i + 1]
          return result
        }
      },
    }
  },
}

/** What is no filter belongs to the path, as a field's name may hold a bar. */
function parseHole(hole: string, site: Site): { ref: Ref; filters: Filter[] } {
  const words = hole.split('|')
  const filters: Filter[] = []
  for (let filter; words.length > 1 && (filter = filterOf(words.at(-1)!.trim())); words.pop()) {
    filters.unshift(filter)
  }
  return { ref: ownRef(words.join('|').trim(), 'what stands between {{ and }}', site), filters }
}

function filterOf(name: string): Filter | undefined {
  const width = /^pad: ?(\d{1,3})$/.exec(name)?.[1]
  // A missing value stays empty, and a sign stays in front.
  const pad: Filter = (text) =>
    text &&
    text.replace(/^-?/, (sign) => sign.padEnd(Number(width) - text.length + sign.length, '0'))
  return width ? pad : getOwn(FILTERS, name)
}

/** Text that is the same in every time zone. A missing value is empty. */
export function asText(value: unknown): string {
  if (!isObject(value)) return String(value ?? '')
  const json = toJson(value)
  // Dates, URLs, decimals and ObjectIds are strings in JSON, and want no quotes here.
  return json[0] === '"' ? JSON.parse(json) : json
}

export const templateHelp: Help = {
  input: { description: 'Text with paths in it, such as {{name|slug}}-{{id}}.', type: 'string' },
}
