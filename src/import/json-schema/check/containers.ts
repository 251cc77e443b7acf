import type { Plain } from '../../../core/data/plain'
import { show } from '../../../core/errors/show'
import { itemsOf, listOf, regexOf, sizeOf } from '../keywords'
import { canonical, fault, sized, under, type Family } from './test'

export const objectTests: Family<Plain> = (schema, compile) => {
  const { properties = {}, patternProperties = {}, additionalProperties, propertyNames } = schema
  const tests = sized<Plain>(
    sizeOf([schema], 'Properties'),
    'keys',
    (value) => Object.keys(value).length,
  )
  const required = listOf<string>(schema.required)
  const named = new Map(Object.keys(properties).map((key) => [key, compile(properties[key])]))
  const patterned = Object.keys(patternProperties).map(
    (pattern) => [regexOf(pattern), compile(patternProperties[pattern])] as const,
  )
  const other = additionalProperties === undefined ? undefined : compile(additionalProperties)
  const name = propertyNames === undefined ? undefined : compile(propertyNames)

  tests.push((value, seen) => {
    for (const key of required) {
      if (!Object.hasOwn(value, key)) return under(key, fault('is required'))
    }
    for (const key of Object.keys(value)) {
      const badName = name?.(key)
      if (badName) return fault(`has the key ${show(key)}, which ${badName.message}`)
      const own = named.get(key)
      let [issue, judged] = [own?.(value[key]), !!own]
      for (const [regex, test] of patterned) {
        if (!regex.test(key)) continue
        issue ??= test(value[key])
        judged = true
      }
      if (!judged) issue = other?.(value[key])
      if (issue) return under(key, issue)
      if (judged || other) seen?.add(key)
    }
  })
  return tests
}

export const arrayTests: Family<unknown[]> = (schema, compile) => {
  const { contains, minContains = 1, maxContains = Infinity, uniqueItems } = schema
  const tests = sized<unknown[]>(sizeOf([schema], 'Items'), 'items', (list) => list.length)
  const items = itemsOf(schema)
  const first = items.first.map(compile)
  const rest = items.rest === undefined ? undefined : compile(items.rest)

  tests.push((list, seen) => {
    for (let i = 0; i < list.length && (rest || i < first.length); i++) {
      const issue = (first[i] ?? rest)(list[i])
      if (issue) return under(i, issue)
      seen?.add(i)
    }
  })
  if (contains !== undefined) {
    const wanted = compile(contains)
    tests.push((list, seen) => {
      const found = [...list.keys()].filter((i) => !wanted(list[i]))
      for (const i of found) seen?.add(i)
      if (found.length < minContains)
        return fault(`must have ${minContains} or more items that meet "contains"`)
      if (found.length > maxContains)
        return fault(`must have at most ${maxContains} items that meet "contains"`)
    })
  }
  if (uniqueItems === true) {
    tests.push((list) =>
      new Set(list.map(canonical)).size < list.length
        ? fault('must not repeat an item')
        : undefined,
    )
  }
  return tests
}
