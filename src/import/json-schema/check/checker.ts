import type { Plain } from '../../../core/data/plain'
import type { Loose } from '../../../core/types/loose'
import { refuse, type Document, type JsonSchema, type Keywords } from '../document'
import { checkShape, typeOfValue } from '../keywords'
import { arrayTests, objectTests } from './containers'
import { logicTests, valueTests } from './logic'
import { numberTests, textTests } from './scalars'
import { every, fault, under, type Seen, type Test } from './test'

/**
 * Makes the test of any schema in a document. Tests are closures, so they run where `eval` is
 * forbidden, and each is compiled on first use, so a schema may refer to itself.
 */
export function checker(document: Document): (schema: JsonSchema) => Test {
  const known = new Map<JsonSchema, Test>([
    [true, () => undefined],
    [false, () => fault('is not allowed')],
  ])
  const compile = (schema: JsonSchema): Test => {
    if (!known.has(schema)) {
      checkShape(schema)
      let test: Test | undefined
      known.set(schema, (value, seen) => (test ??= build(schema as Keywords))(value, seen))
    }
    return known.get(schema)!
  }

  const build = (schema: Keywords): Test => {
    const referred = document.referredBy(schema).map(compile).map(withoutLoop)
    if (referred.length > 0 && document.refStandsAlone) return every(referred)
    const number = every(numberTests(schema, compile))
    const byType: Record<string, Test<Loose> | undefined> = {
      string: every(textTests(schema, compile)),
      number,
      integer: number,
      object: every(objectTests(schema, compile)),
      array: every(arrayTests(schema, compile)),
    }
    const test = every([
      ...valueTests(schema, compile),
      (value, seen) => byType[typeOfValue(value)]?.(value, seen),
      ...referred,
      ...logicTests(schema, compile),
    ])
    const { unevaluatedProperties: object, unevaluatedItems: array } = schema
    if (object === undefined && array === undefined) return test
    return withRest(test, {
      object: object === undefined ? undefined : compile(object),
      array: array === undefined ? undefined : compile(array),
    })
  }
  return compile
}

/** A reference that leads back to itself with the same value would never end. */
function withoutLoop(test: Test): Test {
  const open: unknown[] = []
  return (value, seen) => {
    if (open.includes(value))
      refuse('a $ref leads back to itself with no property or item between.')
    open.push(value)
    try {
      return test(value, seen)
    } finally {
      open.pop()
    }
  }
}

/** Judges the keys or items that `test` has not. */
function withRest(test: Test, rests: Record<string, Test | undefined>): Test {
  return (value, outer) => {
    const rest = rests[typeOfValue(value)]
    if (!rest) return test(value, outer)
    const seen: Seen = new Set()
    const issue = test(value, seen)
    if (issue) return issue
    for (const key of Array.isArray(value) ? value.keys() : Object.keys(value as Plain)) {
      const inner = seen.has(key) ? undefined : rest((value as Plain)[key])
      if (inner) return under(key, inner)
      outer?.add(key)
    }
  }
}
