import type { Descriptor } from '../compile/node'
import { parsePath, readPath } from '../data/path'
import { invalid } from '../errors/invalid'
import { linkedRows } from './relation'

export const parent: Descriptor = {
  parse(spec, { place, env }) {
    const table =
      env.per ?? invalid(place, 'parent needs a count that names one, such as { per: "user" }.')
    const get = spec.parent === true ? undefined : parsePath(spec.parent, 'parent', place)
    return {
      link: { kind: 'parent', table, paths: get ? [get] : [], get, whole: !get },
      compile(run, node) {
        linkedRows(run, node)
        return () => readPath(run.context.parent, get ?? [])
      },
    }
  },
}
