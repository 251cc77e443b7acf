import { locales } from '../sandbox/load-locale'
import type { Language, Sketch } from '../saved/sketch'
import { byId, html, onPress, press } from './dom'

const language = byId('language')
const seed = byId<HTMLInputElement>('seed')
const locale = byId<HTMLSelectElement>('locale')

/** Wires the language switch, the seed box and the locale picker. */
export function setUpSettings(change: (changes: Partial<Sketch>) => void): void {
  const sorted = locales.toSorted((a, b) => a.title.localeCompare(b.title, 'en'))
  locale.append(...sorted.map(({ code, title }) => html('option', { value: code }, title)))

  onPress(language, (value) => change({ language: value as Language }))
  seed.addEventListener('input', () => change({ seed: seed.value }))
  locale.addEventListener('change', () => change({ locale: locale.value }))
  byId('reroll').addEventListener('click', () =>
    change({ seed: `${Math.floor(Math.random() * 1_000_000)}` }),
  )
}

export function showSettings(sketch: Sketch): void {
  press(language, sketch.language)
  if (seed.value !== sketch.seed) seed.value = sketch.seed
  locale.value = sketch.locale
}

/** What an empty seed box stands for. */
export function showUsedSeed(used: string | undefined): void {
  seed.placeholder = used ?? 'random'
}
