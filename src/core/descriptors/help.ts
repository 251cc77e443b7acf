// What editors are told of a descriptor. It is a separate export of the descriptor's file, made of
// literals alone, so that a bundle of the engine leaves it out.

/** A piece of JSON Schema (draft 7). A `$ref` names one of the model schema's definitions. */
export interface JsonSchema {
  properties?: Record<string, KeyHelp>
  anyOf?: JsonSchema[]
  [keyword: string]: unknown
}

/** A key's one line of help, and the values that it takes. */
export interface KeyHelp extends JsonSchema {
  description: string
}

export interface Help {
  /** The descriptor's own key. */
  input: KeyHelp
  /** One for each of its `options`. */
  options?: Record<string, KeyHelp>
  /** A model file cannot hold it. */
  needsCode?: true
}

export const PATH_TYPES = ['string', 'integer']

export const COUNT: JsonSchema = { $ref: '#/definitions/count' }
export const CHANCE: JsonSchema = { $ref: '#/definitions/chance' }
export const FIELD: JsonSchema = { $ref: '#/definitions/field' }
export const LENGTH: JsonSchema = { $ref: '#/definitions/length' }
export const CLAUSES: JsonSchema = { $ref: '#/definitions/clauses' }

// The options that several descriptors take.

export const DISTRIBUTION: KeyHelp = {
  description: 'How it is spread: normal, exponential or zipf.',
  anyOf: [{ $ref: '#/definitions/distribution' }],
}
export const SORTED: KeyHelp = { description: 'Never falls from row to row.', type: 'boolean' }
export const WEIGHTS: KeyHelp = {
  description: 'How likely each choice is.',
  type: 'array',
  items: { type: 'number', minimum: 0 },
}
export const EVAL: KeyHelp = { description: 'true makes the text an expression.', type: 'boolean' }
export const GET: KeyHelp = { description: 'The path to take, such as id.', type: PATH_TYPES }
export const WHERE: KeyHelp = { description: 'Only rows with these values.', anyOf: [CLAUSES] }
