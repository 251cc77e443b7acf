import { argument, attribute, namesIn, type Block, type Datamodel, type Field } from './datamodel'

/** A relation, from the side that holds the key. */
export interface ForeignKey {
  model: Block
  field: Field
  target: Block
  columns: string[]
  references: string[]
}

/** A many-to-many relation whose table Prisma keeps to itself. */
export interface JoinTable {
  name: string
  sides: [a: Block, b: Block]
}

/** The first to name a column gives its value: a required one, and `tenant` before `project`. */
export function foreignKeysOf(model: Block, { blocks }: Datamodel): ForeignKey[] {
  const rank = ({ field, target }: ForeignKey): number =>
    Number(target === model) * 2 + Number(field.optional)
  return model.fields
    .flatMap((field) => {
      const [target, relation] = [blocks.get(field.type), attribute(field, 'relation')]
      const columns = namesIn(relation?.get('fields'))
      if (target?.kind !== 'model' || columns.length === 0) return []
      return [{ model, field, target, columns, references: namesIn(relation!.get('references')) }]
    })
    .sort((a, b) => rank(a) - rank(b) || a.columns.length - b.columns.length)
}

/** The field at the other end of a relation. */
export function oppositeOf(field: Field, model: Block, target: Block): Field | undefined {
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
