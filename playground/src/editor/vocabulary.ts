/** Keys, each with the hint that the editor shows beside it. */
export type Vocabulary = Record<string, string>

export const GENERATORS: Vocabulary = {
  faker: 'a faker method',
  chance: 'a chance method',
  randexp: 'text that fits a pattern',
  incrementalId: 'counts up from here',
  values: 'one of these',
  int: '{ min, max }',
  float: '{ min, max, precision }',
  bool: 'the chance of true',
  date: '{ from, to, format }',
  uuid: 'a version 4 UUID',
  template: 'text with {{fields}}',
  static: 'always this value',
  cycle: 'these, in turn',
  hasOne: 'a row of that table',
  hasMany: 'several rows of that table',
  parent: 'a path in the per row',
  children: 'the rows that refer to this one',
  self: 'a path in this row',
  db: 'a path in the database',
  eval: 'an expression',
  function: 'called with the context as this',
  oneOf: 'one of these schemas',
  record: '{ key, value, length }',
}

export const OPTIONS: Vocabulary = {
  unique: 'no value twice',
  nullable: 'the chance of null',
  optional: 'the chance of being left out',
  virtual: 'readable, but not in the result',
  pool: 'only this many different values',
  weights: 'how likely each choice is',
  distribution: 'normal, exponential or zipf',
  args: "the method's arguments",
  get: 'the path to take from the row',
  where: 'which rows qualify',
  by: "the children's key to this row",
  key: "this row's key, or a record's",
  value: "a record's values",
  amount: 'exactly this many',
  min: 'the least',
  max: 'the most',
  precision: 'decimal places',
  from: 'the earliest date',
  to: 'the latest date',
  format: 'iso, local, day or epoch',
  length: 'up to this many items',
  fixedLength: 'exactly length items',
  concat: 'items to add at the end',
  strictConcat: 'concat without repeats',
  normal: '{ mean, sd }',
  exponential: '{ base } or { bias }',
  zipf: 'the exponent',
}

export const COUNT: Vocabulary = {
  count: 'this many rows',
  per: 'rows for each row of that table',
  min: 'the fewest rows',
  max: 'the most rows',
  distribution: 'how the count spreads',
  uniqueField: "a row for each of a field's values",
  unique: 'composite keys',
  after: 'tables that functions read',
}

export const SETTINGS: Vocabulary = {
  seed: 'makes the data repeatable',
  refDate: 'what "now" means',
  maxRows: 'the most rows in a build',
  database: 'table and column names in SQL',
}

export const YAML_ENTITY: Vocabulary = { fields: "the entity's schema", ...COUNT }

export const YAML_ROOT: Vocabulary = {
  schemas: 'the entities, by name',
  inputs: 'preloaded tables, as lists',
  locale: "faker's locale",
  ...SETTINGS,
}
