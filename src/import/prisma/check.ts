import { suggest } from '../../core/errors/suggest'
import { refuseFile } from '../../files/model/file-error'
import type { Warnings } from '../warnings'
import { attribute, fieldOf, keysOf, namesIn, type Block, type Datamodel } from './datamodel'

const SCALARS = 'String Boolean Int BigInt Float Decimal DateTime Json Bytes'.split(' ')
const FIELD_ATTRIBUTES = 'id unique default relation map updatedAt ignore shardKey'.split(' ')
const BLOCK_ATTRIBUTES = 'id unique index fulltext map schema ignore shardKey'.split(' ')

/** Refuses names that lead nowhere, and warns of attributes that may mean something. */
export function checkDatamodel({ blocks }: Datamodel, warnings: Warnings): void {
  const types = [...SCALARS, ...blocks.keys()]
  for (const block of blocks.values()) {
    const refuse = (problem: string): never => refuseFile({ file: block.file }, problem)
    const needFields = (owner: Block, names: string[], place: string): void => {
      const missing = names.find((name) => !fieldOf(owner, name))
      if (missing === undefined) return
      const cure = suggest(
        missing,
        owner.fields.map(({ name }) => name),
      )
      refuse(`${place} names "${missing}", which ${owner.name} does not have.${cure}`)
    }
    if (block.fields.length === 0 && block.kind === 'enum') refuse(`${block.name} has no members.`)
    needFields(block, keysOf(block).flat(), `a key of ${block.name}`)
    for (const { name } of block.attributes) {
      if (!BLOCK_ATTRIBUTES.includes(name)) warnings.add(block.name, `@@${name} is not understood.`)
    }

    for (const field of block.fields) {
      const place = `${block.name}.${field.name}`
      if (fieldOf(block, field.name) !== field) refuse(`${place} is defined twice.`)
      for (const { name } of field.attributes) {
        if (FIELD_ATTRIBUTES.includes(name) || name.includes('.')) continue
        warnings.add(place, `@${name} is not understood.`)
      }
      if (block.kind === 'enum' || field.type.startsWith('Unsupported(')) continue
      if (!types.includes(field.type)) {
        const cure = suggest(field.type, types) || ' If another file has it, import their folder.'
        refuse(`${place} has the type "${field.type}", which is not defined.${cure}`)
      }
      const [relation, target] = [attribute(field, 'relation'), blocks.get(field.type)]
      if (!relation || !target) continue
      const [ours, theirs] = [namesIn(relation.get('fields')), namesIn(relation.get('references'))]
      needFields(block, ours, place)
      needFields(target, theirs, place)
      if (ours.length > 0 && ours.length !== theirs.length) {
        refuse(`${place} needs as many references as it has fields.`)
      }
    }
  }
}
