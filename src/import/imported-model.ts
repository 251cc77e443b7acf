import type { Plain } from '../core/data/plain'
import { fieldName } from './values/field-names'
import type { Spec } from './values/value'

export interface ImportedField {
  name: string
  /** Missing for a field that is left out, which then only has its note. */
  spec?: Spec
  /** The column takes other values than those listed, so its type is not their union. */
  open?: boolean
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
  /** The rows that it makes. */
  size: number
  note?: string
}

/** What a schema was turned into, whatever its language. */
export interface ImportedModel {
  entities: ImportedEntity[]
  /** The day that its dates are counted from. */
  refDate: string
  /** Each enum's members. Descriptors hold these very arrays, so a printer can write each once. */
  enums: Map<string, unknown[]>
  /** Rows that are already in the database, which new ones refer to or must differ from. */
  preloaded: Map<string, Plain[]>
  /** The tables that no database would take rows for, each with the cause and the cure. */
  unfillable: { table: string; reason: string }[]
  /** The builder's `database` option. */
  database?: Plain
  /** Some fields hold ids in place of GraphQL objects, so the module exports a resolver. */
  resolver?: boolean
}

/** One file of a schema. */
export interface Source {
  file: string
  text: string
}

/** An entity's fields as the schema that the engine takes. */
export function schemaOf({ fields, oneField }: ImportedEntity): Plain {
  const entries = fields.flatMap(({ name, spec }) =>
    spec ? [[fieldName(name), spec] as const] : [],
  )
  if (oneField) return { oneOf: entries.map((entry) => Object.fromEntries([entry])) }
  return entries.length > 0 ? Object.fromEntries(entries) : { static: {} }
}
