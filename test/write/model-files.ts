import { join } from 'node:path'
import fc from 'fast-check'
import { load, write } from 'mockweave/node'
import { MAX_ROWS, randomFields, schemaOf } from '../core/random-models'
import { contentsOf, folderWith } from './support'

export const loadText = (name: string, text: string, options = {}) =>
  load(join(folderWith({ [name]: text }), name), options)

/** A model file with an entity for each set of fields, and relations of every kind round them. */
export function modelFile(entities: object[], seed: number) {
  const id = { incrementalId: 0 }
  const schemas = {
    user: { count: 60, fields: { id, even: { cycle: [true, false] } } },
    ...Object.fromEntries(
      entities.map((fields: any, i) => [
        `e${i}`,
        { min: 1, max: MAX_ROWS, fields: schemaOf(fields) },
      ]),
    ),
    team: { count: 7, fields: { id, members: { children: 'member', by: 'team', get: 'user' } } },
    member: {
      per: 'team',
      max: 4,
      unique: [['team', 'user']],
      fields: { team: { parent: 'id' }, user: { hasOne: 'user', get: 'id' } },
    },
    tree: {
      count: 9,
      fields: {
        id,
        up: { hasOne: 'tree', get: 'id' },
        age: { chance: 'age' },
        code: { randexp: '[a-z]{4}' },
      },
    },
  }
  // JSON has no functions, so the one that random fields use becomes the expression that it is.
  const replacer = (_key, value) =>
    value?.function ? { ...value, function: undefined, eval: 'random()' } : value
  return JSON.stringify({ seed, schemas }, replacer)
}

export async function filesOf(model, options) {
  const out = folderWith()
  await write(model, { out, ...options })
  return contentsOf(out)
}

export const entities = fc.array(randomFields, { minLength: 12, maxLength: 12 })
