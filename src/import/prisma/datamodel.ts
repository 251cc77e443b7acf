/** A call such as `now()`. In `@@id([title(length: 9)])`, a field is written as one too. */
export class Call {
  constructor(
    readonly name: string,
    readonly args: unknown[],
  ) {}
}

/** An attribute's arguments by name. Those without one are under their position. */
export type Arguments = Map<string | number, unknown>

export interface Attribute {
  /** With its group, as in `db.VarChar`. */
  name: string
  args: Arguments
}

export interface Field {
  name: string
  /** For a type that Prisma has none for: `Unsupported("…")`. */
  type: string
  list: boolean
  optional: boolean
  attributes: Attribute[]
}

/** A model, view, composite type or enum. An enum's members are its fields. */
export interface Block {
  kind: 'model' | 'view' | 'type' | 'enum'
  name: string
  file: string
  fields: Field[]
  attributes: Attribute[]
}

export interface Datamodel {
  provider?: string
  blocks: Map<string, Block>
}

type Attributed = Pick<Field, 'attributes'>

export function attribute({ attributes }: Attributed, name: string): Arguments | undefined {
  return attributes.find((it) => it.name === name)?.args
}

/** An attribute's first argument, which may also be given by name. */
export function argument(owner: Attributed, name: string, key = 'name'): unknown {
  const args = attribute(owner, name)
  return args?.get(0) ?? args?.get(key)
}

export function namesIn(list: unknown): string[] {
  return [list ?? []].flat().map((item) => (item instanceof Call ? item.name : String(item)))
}

export function fieldOf({ fields }: Block, name: string): Field | undefined {
  return fields.find((field) => field.name === name)
}

/** A model's unique keys, the primary one first. */
export function keysOf({ fields, attributes }: Block): string[][] {
  const all = ['id', 'unique'].flatMap((kind) => [
    ...fields.filter((field) => attribute(field, kind)).map(({ name }) => [name]),
    ...attributes
      .filter(({ name }) => name === kind)
      .map(({ args }) => namesIn(args.get(0) ?? args.get('fields'))),
  ])
  return all.filter((key) => key.length > 0)
}
