import { createNode } from '../compile/node'
import type { Descriptor, Node } from '../compile/types'
import { isPlain } from '../data/plain'
import { settings } from '../data/settings'
import { arrayOf, itemSite } from './array'
import { FIELD, LENGTH, type Help } from './help'
import { objectOf } from './object'
import { asText } from './template'

/** An array of entries whose keys are unique, turned into an object. */
export const record: Descriptor = {
  parse(spec, site) {
    const parts = settings(spec.record, 'record', ['key', 'value', 'length'], site.place)
    const entrySite = itemSite(site)
    const parse = (name: string): Node =>
      site.env.parse(parts[name], { ...entrySite, id: `${entrySite.id}.${name}`, local: [name] })
    const key = { ...parse('key'), unique: true, nullable: 0, optional: 0 }
    const value = parse('value')
    const fields = [
      { key: 'key', node: key },
      { key: 'value', node: value },
    ]
    const entry = createNode('object', entrySite, objectOf(fields))
    const shape = { length: parts.length, fixedLength: !isPlain(parts.length) }
    const entries = arrayOf(entry, shape, site)

    const toObject = (list: unknown): unknown =>
      Object.fromEntries(
        (list as { key: unknown; value?: unknown }[])
          .filter((item) => 'value' in item)
          .map((item) => [asText(item.key), item.value]),
      )
    return {
      ...entries,
      element: value,
      compile(run, node) {
        const step = entries.compile(run, node)
        return () => run.chain(step(), toObject)
      },
    }
  },
}

export const recordHelp: Help = {
  input: {
    description: 'An object with generated keys.',
    type: 'object',
    properties: {
      key: { description: 'The schema of its keys.', anyOf: [FIELD] },
      value: { description: 'The schema of its values.', anyOf: [FIELD] },
      length: { description: 'How many keys.', anyOf: [LENGTH] },
    },
    additionalProperties: false,
    required: ['key', 'value', 'length'],
  },
}
