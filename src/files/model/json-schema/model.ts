// The JSON Schema of a model file, which the build writes to dist/model.schema.json.
import {
  COUNT,
  DISTRIBUTION,
  FIELD,
  type JsonSchema,
  type KeyHelp,
} from '../../../core/descriptors/help'
import { fieldDefinitions } from './fields'
import { valueDefinitions } from './values'

const FILE: KeyHelp = {
  description: 'A CSV, TSV, JSON, NDJSON, YAML, CSON or zip file, relative to this one.',
  type: 'string',
}

const input: JsonSchema = {
  anyOf: [
    FILE,
    { description: 'The rows themselves.', type: 'array' },
    {
      type: 'object',
      properties: {
        file: FILE,
        table: {
          description: 'Which list of an object, or entry of a zip, to take.',
          type: 'string',
        },
        encoding: { description: 'Such as windows-1250 or shift_jis.', type: 'string' },
        delimiter: { description: 'What stands between cells.', type: 'string' },
        decimal: { description: 'The decimal mark.', enum: ['.', ','] },
        header: { description: 'The line of the header.', type: 'integer', minimum: 1 },
        text: {
          description: 'Columns that stay text, or true for all.',
          anyOf: [{ type: 'array' }, { const: true }],
        },
        json: { description: 'Columns whose cells are JSON.', type: 'array' },
      },
      additionalProperties: false,
      required: ['file'],
    },
  ],
}

const COUNT_OR_PATH = [COUNT, { type: 'string' }]

export const countHelp: Record<string, KeyHelp> = {
  count: { description: 'How many rows. With per, a number or a path.', anyOf: COUNT_OR_PATH },
  per: { description: 'Makes rows for each row of that table.', type: 'string' },
  min: { description: 'The fewest rows. Default: 0.', anyOf: COUNT_OR_PATH },
  max: { description: 'The most rows.', anyOf: COUNT_OR_PATH },
  distribution: DISTRIBUTION,
  rows: { description: 'Values for the first rows.', type: 'array', items: { type: 'object' } },
  uniqueField: { description: "Makes a row for each of this field's values.", type: 'string' },
  unique: {
    description: 'Composite keys, such as [[userId, groupId]].',
    type: 'array',
    items: { type: 'array', minItems: 1, items: { type: 'string' } },
  },
  after: {
    description: 'Tables that expressions and functions read.',
    type: ['string', 'array'],
    items: { type: 'string' },
  },
}

export const entityHelp: Record<string, KeyHelp> = {
  fields: { description: 'The fields of a row, or one descriptor.', anyOf: [FIELD] },
  ...countHelp,
}

const entity: JsonSchema = {
  type: 'object',
  properties: entityHelp,
  additionalProperties: false,
  required: ['fields'],
  dependencies: {
    min: ['max'],
    count: { not: { anyOf: [{ required: ['max'] }, { required: ['uniqueField'] }] } },
  },
  // A path reads the parent.
  if: { required: ['per'] },
  else: { properties: { count: COUNT, min: COUNT, max: COUNT } },
}

/** The keys of a model that are also options of `mocker()`. */
export const settingsHelp: Record<string, KeyHelp> = {
  seed: { description: 'Makes the data repeatable.', type: ['number', 'string'] },
  refDate: {
    description: 'What now means. With a seed, 2025-01-01 by default.',
    type: ['string', 'number'],
  },
  maxRows: { description: 'The most rows in one build. Default: 10 million.', anyOf: [COUNT] },
  database: {
    description: 'The names in a database, where they differ.',
    type: 'object',
    properties: {
      tables: { description: 'Table names by entity.', type: 'object' },
      columns: { description: 'Column names by entity and field.', type: 'object' },
      values: { description: 'Stored enum members by entity, field and value.', type: 'object' },
      types: {
        description:
          "By entity and field: json, array or json[] for the sql format, or a date's form: iso, ms or seconds. A load numbers a serial on from its table's rows.",
        type: 'object',
      },
    },
    additionalProperties: false,
  },
}

export const modelHelp: Record<string, KeyHelp> = {
  schemas: {
    description: 'The entities by name.',
    type: 'object',
    additionalProperties: { $ref: '#/definitions/entity' },
  },
  inputs: {
    description: 'Preloaded tables by name. They are not written out.',
    type: 'object',
    additionalProperties: { $ref: '#/definitions/input' },
  },
  locale: { description: "One of faker's locales, such as de or pt_BR.", type: 'string' },
  ...settingsHelp,
}

export function modelSchema(): object {
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'mockweave model',
    type: 'object',
    properties: { $schema: { type: 'string' }, ...modelHelp },
    patternProperties: { '^x-': { description: 'Ignored: a place for YAML anchors.' } },
    additionalProperties: false,
    definitions: { input, entity, ...fieldDefinitions(), ...valueDefinitions },
  }
}
