import { allFakers, allLocales } from '@faker-js/faker'
import { expect, test } from 'vitest'
import { localeEntries } from '../../playground/build/locales'
import { fakerFor } from '../../playground/src/worker/locale'

test("each locale's files add up to faker's own locale", () => {
  const entries = localeEntries()
  expect(entries.length).toBe(Object.keys(allFakers).length - 1)
  for (const { code, chain } of entries) {
    const files = chain.map((name) => JSON.parse(JSON.stringify(allLocales[name])))
    const made = fakerFor(code, { [code]: files }).rawDefinitions
    const differing = Object.entries<any>(allFakers[code].rawDefinitions).flatMap(([name, group]) =>
      Object.keys({ ...group, ...made[name] }).filter(
        (key) =>
          group[key] !== made[name]![key] &&
          JSON.stringify(group[key]) !== JSON.stringify(made[name]![key]),
      ),
    )
    expect(differing, code).toEqual([])
  }
})
