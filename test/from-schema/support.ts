import Ajv2020 from 'ajv/dist/2020'
import Ajv7 from 'ajv'
import addFormats from 'ajv-formats'
import { fromSchema, mocker } from '../../src/full'

export function rowsOf(validator: any, count = 60, fields?: any, entity = 'row'): any[] {
  const mock: any = mocker({ seed: 1 })
  return mock.schema(entity, fromSchema(validator, fields), count).buildSync()[entity]
}

const options = { strict: false, validateSchema: false }
const judges = [new Ajv7(options), new Ajv2020(options)].map((ajv) => addFormats(ajv))

/** The first rows that Ajv refuses, with its reasons. */
export function refused(schema: any, rows: unknown[]): unknown[] {
  const test = judges[/draft-07/.test(schema.$schema) ? 0 : 1].compile(schema)
  return rows.flatMap((row) => (test(row) ? [] : [{ row, errors: test.errors }])).slice(0, 2)
}

export const object = (properties: object, rest = {}) => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
  ...rest,
})
