import type { Descriptor, Site } from '../compile/types'
import { getOwn, type Plain } from '../data/plain'
import { descriptors } from '../descriptors'
import { ARRAY_KEYS } from '../descriptors/array'
import { invalid } from '../errors/invalid'
import { suggest } from '../errors/suggest'
import { COMMON_OPTIONS, isGeneratorName } from './classify'

/** Keys that go inside a descriptor's own object, and are often written beside it. */
const SETTINGS: Record<string, string[]> = {
  date: ['from', 'to', 'after', 'before', 'within', 'format'],
  int: ['min', 'max'],
  float: ['min', 'max', 'precision'],
}

/**
 * Refuses keys that a descriptor does not take. A lenient one passes over them, with a warning for
 * those that were surely meant as options.
 */
export function checkStrayOptions(
  spec: Plain,
  name: string,
  { options = [], lenient }: Descriptor,
  hasWhen: boolean,
  { env, place, at }: Site,
): void {
  const refuses = env.strict || !lenient
  for (const key of Object.keys(spec)) {
    if (key === name || options.includes(key) || COMMON_OPTIONS.includes(key)) continue
    if (spec[key] === undefined || (key === 'when' && hasWhen)) continue
    if (
      isGeneratorName(key, env.generators) &&
      !(key === 'eval' && typeof spec.eval === 'boolean')
    ) {
      if (refuses) invalid(place, `has two generators, ${name} and ${key}. Keep one.`)
      continue
    }
    const known = [...options, ...COMMON_OPTIONS, 'when']
    const cure = homeOf(key, name) || suggest(key, [...known, ...(at ? [] : ARRAY_KEYS)])
    const problem =
      key === 'when'
        ? 'when must be values to match, such as { status: ["paid", "sent"] }.'
        : `${name} has no option "${key}".${cure || ` It takes ${known.join(', ')}.`}`
    if (refuses) invalid(place, problem)
    if (cure || key === 'when') env.warn(place, problem)
  }
}

/** Says where a key belongs, if some descriptor takes it. */
function homeOf(key: string, name: string): string {
  if (getOwn(SETTINGS, name)?.includes(key)) return ` It goes inside: { ${name}: { ${key}: ... } }.`
  const takers = Object.keys(descriptors).filter((other) =>
    [descriptors[other].options, SETTINGS[other]].flat().includes(key),
  )
  return takers.length > 0 ? ` It is for ${takers.join(', ')}.` : ''
}
