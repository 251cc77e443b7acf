import { openStore } from '../../api/data/open-store'
import { handlerOf } from '../../api/handler'
import { loadModel } from '../../node/load'
import type { Flags } from '../flags'
import { say, warn } from '../say'
import { seedNotice } from '../seed'
import { grouped } from '../summary'
import { listen, type Address } from './listen'

export interface ServeFlags extends Address, Pick<Flags, 'seed' | 'count' | 'locale'> {
  delay?: number
  watch?: boolean
}

export interface Serving {
  /** The seed to use where neither the flags nor the model have one. */
  defaultSeed: number
  /** It takes over from an earlier server, which has said the rest. */
  again?: boolean
  /** Hears which files the model was read from. */
  onRead?(files: readonly string[]): void
}

/** Builds the models and serves their rows until the process ends. */
export async function serve(
  paths: string[],
  flags: ServeFlags,
  { defaultSeed, again, onRead }: Serving,
): Promise<void> {
  const { seed, count, locale, delay } = flags
  const model = await loadModel(paths, { seed, count, locale, defaultSeed, onWarning: warn })
  onRead?.(model.origin.files)
  const store = await openStore(model)
  const { url, loopback } = await listen(handlerOf(store, { delay }).fetch, flags)

  const tables = store.served.map(({ name }) => `${name} (${grouped(store.db[name].length)})`)
  const shown =
    tables.length > 8
      ? `${tables.slice(0, 8).join(', ')} and ${tables.length - 8} more`
      : tables.join(', ')
  if (again) return say(`Reloaded: ${shown}.`)
  if (model.options.seed === defaultSeed) say(seedNotice(defaultSeed))
  if (!loopback) warn('Anyone who can reach this machine can read and change these rows.')
  say(`Serving ${shown} at ${url}\nWrites are kept in memory only. Press Ctrl+C to stop.`)
}
