import type { Faker } from '@faker-js/faker'
import { MockerError } from '../core/errors/mocker-error'
import { show } from '../core/errors/show'
import { suggest } from '../core/errors/suggest'

/** A faker of its own for a locale, since a seeded build seeds it. `pt-br` finds `pt_BR`. */
export async function fakerFor(locale?: string): Promise<Faker | undefined> {
  if (locale === undefined) return undefined
  const { allFakers, Faker } = await import('@faker-js/faker')
  const wanted = locale.toLowerCase().replaceAll('-', '_')
  const found = Object.entries(allFakers).find(([name]) => name.toLowerCase() === wanted)
  if (found) return new Faker({ locale: found[1].rawDefinitions })
  const names = Object.keys(allFakers)
  const cure = suggest(wanted, names) || ` It has ${names.join(', ')}.`
  throw new MockerError('INVALID_ARGUMENT', `faker has no locale ${show(locale)}.${cure}`)
}
