import { deflateSync } from 'node:zlib'
import { allFakers, allLocales } from '@faker-js/faker'
import type { Plugin } from 'vite'

type Definitions = Record<string, Record<string, unknown>>

export interface LocaleEntry {
  code: string
  title: string
  /** The files that it needs, most specific first. English is in the worker already. */
  chain: string[]
}

const definitions = allLocales as unknown as Record<string, Definitions>
const codes = Object.keys(definitions).filter((code) => code !== 'base')

/** Faker's locales. It does not publish their fallbacks, but shares its lists with them. */
export function localeEntries(): LocaleEntry[] {
  return codes.map((code) => {
    const merged = allFakers[code as 'en'].rawDefinitions as Definitions
    const supplies = (other: string): boolean =>
      Object.entries(definitions[other]).some(([category, entries]) =>
        Object.entries(entries).some(
          ([name, entry]) =>
            entry && typeof entry === 'object' && merged[category]?.[name] === entry,
        ),
      )
    const chain = [code, ...codes.filter((other) => other !== code && supplies(other))]
    const title = `${definitions[code].metadata.title}`
    return { code, title, chain: chain.filter((link) => link !== 'en') }
  })
}

/** Writes each locale's own data, with no code, as zlib JSON. */
export function localeFiles(): Plugin {
  return {
    name: 'locale-files',
    generateBundle() {
      for (const code of codes.filter((code) => code !== 'en')) {
        const source = deflateSync(JSON.stringify(definitions[code]))
        this.emitFile({ type: 'asset', fileName: `locales/${code}.bin`, source })
      }
    },
  }
}
