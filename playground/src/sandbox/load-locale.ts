import { MockerError } from '../../../src/core/errors/mocker-error'
import { show } from '../../../src/core/errors/show'
import { suggest } from '../../../src/core/errors/suggest'
import { fetchAsset } from './fetch-asset'

export const locales = LOCALES

const files = new Map<string, object>()

/** A locale's definitions, and those that it falls back on before English. */
export async function loadLocale(code: string): Promise<object[]> {
  const locale = locales.find((entry) => entry.code === code)
  if (locale) return Promise.all(locale.chain.map(loadFile))
  const codes = locales.map((entry) => entry.code)
  const cure = suggest(code, codes) || ' Pick one from the list.'
  throw new MockerError('INVALID_ARGUMENT', `Faker has no locale ${show(code)}.${cure}`)
}

async function loadFile(code: string): Promise<object> {
  if (!files.has(code)) {
    const { body } = await fetchAsset(`locales/${code}.bin`, `the locale "${code}"`)
    files.set(
      code,
      await new Response(body!.pipeThrough(new DecompressionStream('deflate'))).json(),
    )
  }
  return files.get(code)!
}
