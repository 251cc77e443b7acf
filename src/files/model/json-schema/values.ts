// The definitions that the help of several keys refers to.
import { COUNT, DISTRIBUTION, PATH_TYPES, type JsonSchema } from '../../../core/descriptors/help'

const POSITIVE = { type: 'number', exclusiveMinimum: 0 }

/** What stands for one path in `where` and `when`. Any other value is one to match. */
const test: JsonSchema = {
  type: 'object',
  properties: {
    self: { description: 'The value at this path in the row being made.', type: PATH_TYPES },
    lt: { description: 'Less or earlier than a value, or { self }.' },
    lte: { description: 'At most a value, or { self }.' },
    gt: { description: 'Greater or later than a value, or { self }.' },
    gte: { description: 'At least a value, or { self }.' },
    not: { description: 'Other than a value, a list of them, or { self }.' },
  },
}

export const valueDefinitions: Record<string, JsonSchema> = {
  count: { type: 'integer', minimum: 0 },
  chance: { type: ['number', 'boolean'], minimum: 0, maximum: 1 },
  clauses: { type: 'object', additionalProperties: { anyOf: [test, {}] } },
  length: {
    anyOf: [
      COUNT,
      {
        type: 'object',
        properties: {
          min: { description: 'The fewest. Default: 0.', anyOf: [COUNT] },
          max: { description: 'The most.', anyOf: [COUNT] },
          distribution: DISTRIBUTION,
        },
        additionalProperties: false,
        required: ['max'],
      },
    ],
  },
  distribution: {
    anyOf: [
      { const: 'uniform' },
      {
        type: 'object',
        properties: {
          normal: {
            description: "A bell curve in the field's own units.",
            type: 'object',
            properties: {
              mean: { description: 'Its middle.', type: ['string', 'number'] },
              sd: { description: 'Its standard deviation.', ...POSITIVE },
            },
            additionalProperties: false,
            required: ['mean', 'sd'],
          },
          exponential: {
            description: "Favours one end, as faker's does.",
            type: 'object',
            properties: {
              base: { description: 'Above 1 favours the low end.', ...POSITIVE },
              bias: { description: 'Above 0 favours the high end.', type: 'number' },
            },
            additionalProperties: false,
          },
          zipf: { description: 'Favours the first few. 1 is typical.', ...POSITIVE },
        },
        additionalProperties: false,
        minProperties: 1,
        maxProperties: 1,
      },
    ],
  },
}
