import type { Plain } from '../../core/data/plain'
import type { TextType } from '../description'
import { DOMAIN, EMAIL, IP, PRIVATE_IP, URL } from './text-rules'

const pattern = (source: string): Plain[] => [{ randexp: source }]
const [X, Y] = ['-?[1-9]\\d\\.\\d{4}', '-?[1-6]\\d\\.\\d{4}']
const [LOW, HIGH] = ['[1-4]\\d\\.\\d\\d', '[5-8]\\d\\.\\d\\d']
const HEX = '[0-9a-f]'
const WORD = '(guide|report|plan|review|update|summary|budget|travel)'
/** Three corners, closed again by back-references. */
const RING = `\\((${LOW}) (${LOW}),(${HIGH}) \\2,\\3 ${HIGH},\\1 \\2\\)`
const LINE = `\\(${LOW} ${LOW},${HIGH} ${HIGH}\\)`
const POINT = `\\(${X} ${Y}\\)`
const TRIANGLE = `\\(${LOW},${LOW}\\),\\(${HIGH},${LOW}\\),\\(${HIGH},${HIGH}\\)`

/** Generators for each format, of which the first that fits the column is used. */
const FORMATS: [RegExp, Plain[]][] = [
  [/^(?:uuid|guid)$/, [{ uuid: true }]],
  [/^(?:idn-)?email$/, EMAIL],
  [/^(?:[ui]r[il](?:-reference|-template)?)$/, URL],
  [/^(?:idn-)?hostname$/, DOMAIN],
  [/^(?:ipv4|inet|ip)$/, [IP, PRIVATE_IP]],
  [/^ipv6$/, pattern(`2001:db8(:[1-9a-f]${HEX}{3}){6}`)],
  [/^cidr(?:v4)?$/, pattern('10(\\.(1\\d\\d|[1-9]\\d)){2}\\.0/24')],
  [/^macaddr$/, pattern(`02(:${HEX}{2}){5}`)],
  [/^macaddr8$/, pattern(`02(:${HEX}{2}){7}`)],
  [/^duration$/, pattern('PT[1-9]H[1-5]\\dM')],
  [/^interval$/, pattern('[1-9]\\d? (minutes|hours|days)')],
  [/^json-pointer$/, pattern(`/${WORD}/\\d`)],
  [/^relative-json-pointer$/, pattern(`\\d/${WORD}`)],
  [/^regex$/, pattern(`\\^${WORD}`)],
  [/^(?:byte|base64|base64url)$/, pattern('[A-Za-z0-9]{24}')],
  [/^u?int(?:32|64)$/, pattern('[1-9]\\d{0,8}')],
  [/^decimal$/, pattern('[1-9]\\d{0,2}\\.\\d\\d')],
  [/^objectid$/, pattern(`6${HEX}{23}`)],
  [/^xml$/, pattern(`<note>${WORD}</note>`)],
  [/^tsvector$/, pattern(`${WORD} ${WORD}`)],
  [/^(?:tsquery|name)$/, pattern(WORD)],
  [/^ltree$/, pattern(`${WORD}\\.n[1-9]\\d{0,5}`)],
  [/^hstore$/, pattern(`topic=>${WORD}`)],
  [/^point$/, pattern(`\\(${X},${Y}\\)`)],
  [/^(?:line|lseg|box)$/, pattern(`\\(\\(${LOW},${LOW}\\),\\(${HIGH},${HIGH}\\)\\)`)],
  [/^(?:path|polygon)$/, pattern(`\\(${TRIANGLE}\\)`)],
  [/^circle$/, pattern(`<\\(${X},${Y}\\),[1-9]>`)],
  [/^geo\w+:linestring$/, pattern(`LINESTRING${LINE}`)],
  [/^geo\w+:polygon$/, pattern(`POLYGON\\(${RING}\\)`)],
  [/^geo\w+:multipoint$/, pattern(`MULTIPOINT${POINT}`)],
  [/^geo\w+:multilinestring$/, pattern(`MULTILINESTRING\\(${LINE}\\)`)],
  [/^geo\w+:multipolygon$/, pattern(`MULTIPOLYGON\\(\\(${RING}\\)\\)`)],
  [/^geo\w+:geom\w*collection$/, pattern(`GEOMETRYCOLLECTION\\(POINT${POINT}\\)`)],
  [/^geo(?:metry|graphy)(?::|$)/, pattern(`POINT${POINT}`)],
]

/** The generators for a type's format; nothing when it has none that is known. */
export function formatSpecs({ format = '', length }: TextType, year: number): Plain[] | undefined {
  if (/^(?:var)?bit$/.test(format)) return pattern(`[01]{${length ?? (format === 'bit' ? 1 : 8)}}`)
  if (/^(?:half)?vec(?:tor)?$/.test(format)) {
    return pattern(`\\[0\\.\\d{3}(,0\\.\\d{3}){${(length ?? 3) - 1}}\\]`)
  }
  if (format === 'sparsevec') return pattern(`\\{1:0\\.[1-9]\\d\\d\\}/${length ?? 3}`)
  const [, flat, axes] = /^(geo\w+:\w+?)(zm|z|m)$/.exec(format) ?? []
  if (flat) {
    // Each point gets a height, a measure or both, of 0.
    const source = `${formatSpecs({ kind: 'text', format: flat }, year)![0].randexp}`
    const raised = source.replace(/(?<!\\\))(,|\\\))/g, `${' 0'.repeat(axes.length)}$1`)
    return pattern(raised.replace(/[A-Z]{5,}/g, `$& ${axes.toUpperCase()}`))
  }
  const range = /^(int[48]|num|ts|tstz|date)(multi)?range$/.exec(format)
  if (!range) return FORMATS.find(([name]) => name.test(format))?.[1]
  // Each lies within a day or a hundred of its own, so two that differ never overlap.
  const day = `((?:${year}|${year - 1}|${year - 2})-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8]))`
  const ends =
    range[1] === 'date'
      ? `\\[${day},\\1\\]`
      : range[1].startsWith('ts')
        ? `\\["${day} 09:00:00","\\1 17:00:00"\\)`
        : '\\[([1-9]\\d{3})00,(?:\\1)50\\)'
  return pattern(range[2] ? `\\{${ends}\\}` : ends)
}

/** The generator for a default such as `cuid()`. */
export function idSpec(form: string, size = 21): Plain {
  const source = {
    uuid7: `019${HEX}{5}-${HEX}{4}-7${HEX}{3}-[89ab]${HEX}{3}-${HEX}{12}`,
    cuid: 'c[a-z0-9]{24}',
    cuid2: '[a-z][a-z0-9]{23}',
    ulid: '01[0-9A-HJKMNP-TV-Z]{24}',
    nanoid: `[A-Za-z0-9]{${size}}`,
  }[form]
  return source ? { randexp: source } : { uuid: true }
}
