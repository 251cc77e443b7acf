import { readerOf, refTo, tableRef } from '../compile/ref'
import type { Descriptor } from '../compile/types'
import { invalid } from '../errors/invalid'
import { PATH_TYPES, type Help } from './help'
import { linkedRows } from './relation'

export const parent: Descriptor = {
  parse(spec, { place, env }) {
    const table =
      env.per ?? invalid(place, 'parent needs a count that names one, such as { per: "user" }.')
    const get = spec.parent === true ? undefined : tableRef(spec.parent, 'parent', place)
    return {
      link: { kind: 'parent', table, reads: get ? [get] : [], get, whole: !get, gives: 'one' },
      compile(run, node) {
        linkedRows(run, node)
        const read = readerOf(get ?? refTo([]), run, node)
        return () => read(run.context.parent)
      },
    }
  },
}

export const parentHelp: Help = {
  input: {
    description: 'A path in the per row, or true for that row.',
    anyOf: [{ type: PATH_TYPES }, { const: true }],
  },
}
