import { readdir } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import type { Faker } from '@faker-js/faker'
import { show } from '../core/errors/show'
import { suggest } from '../core/errors/suggest'
import { withOldNames } from '../full/legacy-faker'
import { FileError, type FilePosition } from '../files/model/file-error'

/** A faker of its own for one locale, which is all that gets loaded. `pt-br` finds `pt_BR`. */
export async function loadLocale(locale: string, position: FilePosition = {}): Promise<Faker> {
  const folder = dirname(createRequire(import.meta.url).resolve('@faker-js/faker/locale/en'))
  const names = (await readdir(folder))
    .filter((name) => name.endsWith('.js') && name !== 'base.js')
    .map((name) => name.slice(0, -'.js'.length))
  const wanted = String(locale).toLowerCase().replaceAll('-', '_')
  const name = names.find((name) => name.toLowerCase() === wanted)
  if (!name) {
    const related = names.filter((name) => name.split('_')[0] === wanted.split('_')[0])
    const cure =
      (related.length > 0 ? ` It has ${related.join(', ')}.` : suggest(wanted, names)) ||
      ` It has ${names.join(', ')}.`
    throw new FileError('INVALID_ARGUMENT', `faker has no locale ${show(locale)}.${cure}`, position)
  }
  const { faker }: { faker: Faker } = await import(
    /* @vite-ignore */ `@faker-js/faker/locale/${name}`
  )
  // A seeded build seeds it, which must not touch the instance that the application imports.
  return withOldNames(new (faker.constructor as typeof Faker)({ locale: faker.rawDefinitions }))
}
