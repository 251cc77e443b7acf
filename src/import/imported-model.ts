import type { Plain } from '../core/data/plain'

/** A descriptor or an array descriptor, as plain data that any printer can write. */
export type Spec = Plain | [Plain]

export interface ImportedField {
  name: string
  /** Missing for a field that is left out, which then only has its note. */
  spec?: Spec
  /** A comment for whoever edits the model. */
  note?: string
}

export interface ImportedEntity {
  name: string
  fields: ImportedField[]
  /** A row has exactly one of the fields. */
  oneField?: boolean
  /** The count's object form. */
  count: Plain
  note?: string
}

/** What a schema was turned into, whatever its language. */
export interface ImportedModel {
  language: 'prisma' | 'graphql'
  entities: ImportedEntity[]
  /** Each enum's members. Descriptors hold these very arrays, so a printer can write each once. */
  enums: Map<string, string[]>
  /** The builder's `database` option. */
  database?: Plain
}

/** One file of a schema. */
export interface Source {
  file: string
  text: string
}

/** How often a field that may be null is. */
export const NULL_CHANCE = 0.2

/** The size of a list, where the schema does not say. */
export const LIST_SIZE = { min: 0, max: 3 }

/** An entity's fields as the schema that the engine takes. */
export function schemaOf({ fields, oneField }: ImportedEntity): Plain {
  const entries = fields.flatMap(({ name, spec }) => (spec ? [[name, spec] as const] : []))
  if (oneField) return { oneOf: entries.map((entry) => Object.fromEntries([entry])) }
  return Object.fromEntries(entries)
}
