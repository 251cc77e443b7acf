import type { ForeignKey } from '../description'
import { argument, attribute, fieldOf, namesIn } from './datamodel'
import type { Block, Datamodel, Field } from './datamodel'

/** A many-to-many relation whose table Prisma keeps to itself. */
export interface JoinTable {
  name: string
  sides: [a: Block, b: Block]
}

/** A model's relations, where it is the side that holds the key. */
export function foreignKeysOf(model: Block, { blocks }: Datamodel): ForeignKey[] {
  return model.fields.flatMap((field) => {
    const [target, relation] = [blocks.get(field.type), attribute(field, 'relation')]
    const columns = namesIn(relation?.get('fields'))
    if (target?.kind !== 'model' || columns.length === 0) return []
    const key = {
      name: field.name,
      columns,
      target: target.name,
      references: namesIn(relation!.get('references')),
    }
    return field.list ? { ...key, list: true, inverse: inverseOf(field, model, target) } : key
  })
}

/** In MongoDB both sides of a many-to-many relation list the other's ids, so one side follows. */
function inverseOf(field: Field, model: Block, target: Block): ForeignKey['inverse'] {
  const opposite = oppositeOf(field, model, target)
  const relation = opposite && attribute(opposite, 'relation')
  const [[by], [key]] = ['fields', 'references'].map((name) => namesIn(relation?.get(name)))
  const follows = by && `${model.name}.${field.name}` < `${target.name}.${opposite!.name}`
  return follows && fieldOf(target, by) ? { by, key } : undefined
}

/** The field at the other end of a relation. */
function oppositeOf(field: Field, model: Block, target: Block): Field | undefined {
  const name = argument(field, 'relation')
  return target.fields.find(
    (other) => other !== field && other.type === model.name && argument(other, 'relation') === name,
  )
}

export function joinTablesOf(models: Block[]): JoinTable[] {
  const holdsNoKey = (field?: Field): boolean =>
    !!field?.list && !attribute(field, 'relation')?.has('fields')
  const tables = new Map<string, JoinTable>()
  for (const a of models) {
    for (const field of a.fields.filter(holdsNoKey)) {
      const b = models.find(({ name }) => name === field.type)
      // Column A is for the model whose name sorts first.
      if (!b || a.name > b.name || !holdsNoKey(oppositeOf(field, a, b))) continue
      const name = `_${argument(field, 'relation') ?? `${a.name}To${b.name}`}`
      tables.set(name, { name, sides: [a, b] })
    }
  }
  return [...tables.values()]
}
