// How many schemas of the public JSON Schema test suite give rows that Ajv accepts, on 20 seeds.
// Usage: node bench/json-schema-suite.mjs JSON-Schema-Test-Suite/tests/draft2020-12
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import Ajv from 'ajv/dist/2020.js'
import { fromSchema, mocker, MockerError } from 'mockweave/full'

const [folder] = process.argv.slice(2)
const groups = readdirSync(folder)
  .filter((file) => file.endsWith('.json'))
  .flatMap((file) => JSON.parse(readFileSync(join(folder, file), 'utf8')))

/** Ajv's test, where some value meets the schema and Ajv gets the suite's own cases right. */
function judgeOf({ schema, tests }) {
  if (!tests.some(({ valid }) => valid)) return undefined
  try {
    const test = new Ajv({ strict: false, validateFormats: false }).compile(schema)
    return tests.every(({ data, valid }) => test(data) === valid) ? test : undefined
  } catch {
    return undefined
  }
}

function outcomeOf(schema, test) {
  try {
    for (let seed = 1; seed <= 20; seed++) {
      const { row } = mocker({ seed }).schema('row', fromSchema(schema), 5).buildSync()
      const bad = row.findIndex((value) => !test(value))
      if (bad >= 0) return ['invalid rows', JSON.stringify(row[bad])]
    }
    return ['valid rows']
  } catch (error) {
    return [error instanceof MockerError ? 'a clear error' : 'a crash', error.message]
  }
}

const counts = {}
for (const group of groups) {
  const test = judgeOf(group)
  if (!test) continue
  const [outcome, detail] = outcomeOf(group.schema, test)
  counts[outcome] = (counts[outcome] ?? 0) + 1
  if (detail) console.log(`${group.description}: ${outcome}: ${detail}`)
}
console.log(counts)
