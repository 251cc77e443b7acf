import { arrayHelp } from '../../src/core/descriptors/array'
import type { KeyHelp } from '../../src/core/descriptors/help'
import { commonHelp } from '../../src/files/model/json-schema/fields'
import { generatorHelp } from '../../src/files/model/json-schema/generators'
import {
  countHelp,
  entityHelp,
  modelHelp,
  settingsHelp,
} from '../../src/files/model/json-schema/model'
import { valueDefinitions } from '../../src/files/model/json-schema/values'

/** Keys, each with the hint that the editor shows beside it. */
export type Hints = Record<string, string>

export interface Vocabulary {
  generators: Hints
  /** The keys that any field may have. */
  common: Hints
  /** By generator, the keys that may stand beside it. */
  options: Record<string, Hints>
  /** By key, the keys of the object that it takes, as `int` takes `min` and `max`. */
  inside: Record<string, Hints>
  /** The keys of one test in `where` and `when`. */
  test: Hints
  count: Hints
  entity: Hints
  settings: Hints
  model: Hints
}

function hints(help: Record<string, KeyHelp> = {}): Hints {
  return Object.fromEntries(Object.entries(help).map(([key, it]) => [key, it.description]))
}

/** The keys of the objects that a piece of the JSON Schema takes. */
function keysIn(schema: unknown): Record<string, KeyHelp> {
  const { $ref, properties, anyOf = [] } = (schema ?? {}) as Partial<KeyHelp>
  if (typeof $ref === 'string') return keysIn(valueDefinitions[$ref.split('/').at(-1)!])
  return Object.assign({}, properties, ...anyOf.map(keysIn))
}

/** The editor's hints, from the same help as the JSON Schema. */
export function vocabulary(): Vocabulary {
  const generators = Object.entries(generatorHelp)
  const inputs = Object.fromEntries(generators.map(([name, { input }]) => [name, input]))
  const inside: Vocabulary['inside'] = {}
  const visit = (help: Record<string, KeyHelp> = {}): void => {
    for (const [key, schema] of Object.entries(help)) {
      const keys = keysIn(schema)
      if (Object.keys(keys).length === 0) continue
      inside[key] = hints(keys)
      visit(keys)
    }
  }
  for (const help of [inputs, arrayHelp, ...generators.map(([, it]) => it.options)]) visit(help)
  return {
    generators: hints(inputs),
    common: hints({ ...commonHelp, ...arrayHelp }),
    options: Object.fromEntries(generators.map(([name, { options }]) => [name, hints(options)])),
    inside,
    test: hints(keysIn(valueDefinitions.clauses.additionalProperties)),
    count: hints(countHelp),
    entity: hints(entityHelp),
    settings: hints(settingsHelp),
    model: hints(modelHelp),
  }
}
