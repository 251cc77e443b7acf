import type { Plain } from '../../core/data/plain'
import type { Column, Type } from '../description'
import { constant, listOf } from './choices'
import { ERRORS } from './word-lists'
import { usualOf, type Site, type Value } from './value'
import { endsIn, has, wordsOf } from './words'

type JsonType = Extract<Type, { kind: 'json' }>

const LISTS = endsIn('tags|labels|items|scopes|roles|list|ids|keywords|features|events|triggers')
const SHAPES: [RegExp, Plain[]][] = [
  [has('error|exception'), ERRORS.slice(0, 3).map((message) => ({ message }))],
  [
    has('setting|preference|pref|config|configuration|option|flag'),
    [{ enabled: true }, { enabled: true, theme: 'dark' }, { enabled: false }],
  ],
  [has('header'), [{ accept: 'application/json' }, { accept: 'text/html' }]],
  [/./, [{ source: 'web' }, { source: 'api', version: 2 }, { source: 'import' }]],
]

/** The schema does not say what the JSON holds, so it is the default, or something small. */
export function jsonFor(column: Column, type: JsonType, site: Site): Value {
  const [words, usual] = [wordsOf(column.name), usualOf(column)]
  const write = (value: unknown): unknown => (type.text ? JSON.stringify(value) : value)
  const isList = type.shape ? type.shape === 'array' : Array.isArray(usual) || LISTS.test(words)
  if (site.distinct) {
    const [id, text] = [{ uuid: true }, isList ? '\\[[1-9]\\d{11}\\]' : '\\{"id":[1-9]\\d{11}\\}']
    const spec = type.text ? { randexp: text } : isList ? listOf(id, { min: 1, max: 1 }) : { id }
    return { spec, room: Infinity, neverRepeats: !type.text }
  }
  if (usual !== undefined && (!type.shape || Array.isArray(usual) === isList)) {
    return { spec: constant(typeof usual === 'string' ? usual : write(usual)), room: 1 }
  }
  const lists = [['general'], ['news', 'sales'], ['support']]
  const values = isList ? lists : (SHAPES.find(([name]) => name.test(words)) ?? SHAPES[3])[1]
  return { spec: { values: values.map(write) }, room: values.length }
}
