import { show } from '../../../core/errors/show'
import { dependentsOf, listOf, typeOfValue, typesOf } from '../keywords'
import { canonical, fault, type Family, type Issue, type Seen, type Test } from './test'

/** The keywords that judge a value of any type. */
export const valueTests: Family<unknown> = (schema) => {
  const tests: Test[] = []
  const types = typesOf(schema)
  if (types) {
    const message = `must be of type ${[schema.type].flat().join(' or ')}`
    tests.push((value) => (types.includes(typeOfValue(value)) ? undefined : fault(message)))
  }
  for (const members of [schema.enum, 'const' in schema && [schema.const]]) {
    if (!Array.isArray(members)) continue
    const texts = new Set(members.map(canonical))
    const simple = new Set(members)
    tests.push((value) =>
      simple.has(value) || texts.has(canonical(value))
        ? undefined
        : fault(`must be one of ${show(members)}`),
    )
  }
  return tests
}

/** The keywords that combine schemas. */
export const logicTests: Family<unknown> = (schema, compile) => {
  const tests = listOf(schema.allOf).map(compile)
  for (const [keyword, most] of [
    ['anyOf', Infinity],
    ['oneOf', 1],
  ] as const) {
    if (!Array.isArray(schema[keyword])) continue
    const choices = listOf(schema[keyword]).map(compile)
    tests.push((value, seen) => {
      let met = 0
      for (const choice of choices) {
        if (attempt(choice, value, seen)) continue
        if (++met > most) return fault('must meet only one of the schemas in "oneOf"')
        if (most > 1 && !seen) break
      }
      if (met === 0) return fault(`must meet one of the schemas in "${keyword}"`)
    })
  }
  if (schema.not !== undefined) {
    const forbidden = compile(schema.not)
    tests.push((value) =>
      forbidden(value) ? undefined : fault('must not meet the schema in "not"'),
    )
  }
  if (schema.if !== undefined) {
    const [condition, then, otherwise] = [schema.if, schema.then ?? true, schema.else ?? true].map(
      compile,
    )
    tests.push((value, seen) => (attempt(condition, value, seen) ? otherwise : then)(value, seen))
  }
  for (const [key, needs] of dependentsOf(schema)) {
    const test = compile(needs)
    tests.push((value, seen) =>
      typeOfValue(value) === 'object' && Object.hasOwn(value as object, key)
        ? test(value, seen)
        : undefined,
    )
  }
  return tests
}

/** Runs a test that may fail, in which case what it has seen does not count. */
export function attempt(test: Test, value: unknown, seen: Seen | undefined): Issue | undefined {
  const own: Seen | undefined = seen && new Set()
  const issue = test(value, own)
  if (!issue) own?.forEach((key) => seen!.add(key))
  return issue
}
