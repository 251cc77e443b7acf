// The part of the schema that is about `fields`. It is put together from the descriptors' own help.
import { arrayHelp } from '../../../core/descriptors/array'
import { CHANCE, FIELD, type JsonSchema, type KeyHelp } from '../../../core/descriptors/help'
import { whenHelp } from '../../../core/descriptors/when'
import { generatorHelp, isLate } from './generators'

const NESTED = { $ref: '#/definitions/nested' }
const KEYS = { $ref: '#/definitions/keys' }

/** The options that any descriptor and any nested object may have. */
export const commonHelp: Record<string, KeyHelp> = {
  unique: { description: 'No value twice in the table, or in its array.', type: 'boolean' },
  nullable: { description: 'The chance of null, or true for a half.', anyOf: [CHANCE] },
  optional: { description: 'The chance of being left out, or true for a half.', anyOf: [CHANCE] },
  virtual: { description: 'Readable by other fields, but not in the result.', type: 'boolean' },
  pool: { description: 'Makes only this many different values.', type: 'integer', minimum: 1 },
  when: whenHelp,
}

/** One meaning of a key, with the generators that take it as an option. */
interface Meaning {
  help: KeyHelp
  takers: string[]
}

/** The keys of an object in `fields`. Some have several meanings, as `min` does. */
function meaningsByKey(): Map<string, Meaning[]> {
  const keys = new Map<string, Meaning[]>()
  const add = (key: string, help: KeyHelp, ...takers: string[]): void => {
    const meanings = keys.get(key) ?? []
    const known = meanings.find((meaning) => meaning.help === help)
    if (known) known.takers.push(...takers)
    else keys.set(key, [...meanings, { help, takers }])
  }
  const generators = Object.entries(generatorHelp).filter(([, help]) => !help.needsCode)
  for (const [name, { input }] of generators) add(name, input)
  for (const [name, { options = {} }] of generators) {
    for (const [key, help] of Object.entries(options)) add(key, help, name)
  }
  for (const [key, help] of Object.entries(commonHelp)) add(key, help)
  return keys
}

/** A key that takes what its meanings do, or else is a field of that name. */
function keyOf(meanings: Meaning[], asField: JsonSchema): KeyHelp {
  const lines = meanings.map(({ help, takers }) =>
    meanings.length > 1 && takers.length > 0
      ? `With ${takers.join(', ')}: ${help.description}`
      : help.description,
  )
  const forms = meanings.map(({ help }) => ({ ...help, description: undefined }))
  return { description: lines.join(' '), anyOf: [...forms, asField] }
}

/** An option needs one of its generators beside it, unless it is a field. */
function dependencyOf(key: string, meanings: Meaning[]): [string, JsonSchema][] {
  // Older models may have a stray `where`, which the engine passes over.
  if (key === 'where' || meanings.some(({ takers }) => takers.length === 0)) return []
  const beside = meanings.flatMap(({ takers }) => takers.map((name) => ({ required: [name] })))
  const asField = { properties: { [key]: FIELD as KeyHelp } }
  return [[key, { anyOf: [...beside, asField] }]]
}

function mapValues<T, U>(map: Record<string, T>, to: (value: T) => U): Record<string, U> {
  return Object.fromEntries(Object.entries(map).map(([key, value]) => [key, to(value)]))
}

export function fieldDefinitions(): Record<string, object> {
  const keys = [...meaningsByKey()]
  const properties = keys.map(([key, meanings]) => {
    const asField = Object.hasOwn(generatorHelp, key) && !isLate(key) ? NESTED : FIELD
    return [key, keyOf(meanings, asField)]
  })
  return {
    field: {
      anyOf: [
        NESTED,
        {
          description: 'An array of picks from these values.',
          type: 'array',
          items: { not: { type: 'object', required: ['length'] } },
        },
      ],
    },
    nested: {
      anyOf: [
        { type: 'object', allOf: [KEYS], properties: mapValues(arrayHelp, () => FIELD) },
        {
          description: 'An array.',
          type: 'array',
          minItems: 1,
          maxItems: 1,
          items: {
            type: 'object',
            allOf: [KEYS],
            required: ['length'],
            properties: mapValues(arrayHelp, (help) => keyOf([{ help, takers: [] }], FIELD)),
          },
        },
      ],
    },
    keys: {
      description:
        "A generator with its options, or fields by name. A field may have a generator's name.",
      type: 'object',
      properties: Object.fromEntries(properties),
      patternProperties: { [`^(${Object.keys(arrayHelp).join('|')})$`]: true },
      additionalProperties: FIELD,
      dependencies: Object.fromEntries(keys.flatMap((entry) => dependencyOf(...entry))),
    },
  }
}
