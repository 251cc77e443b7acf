/** Under this key, what `fromSchema` returns can choose its values again for an entity's name. */
export const FOR_ENTITY = Symbol.for('mockweave.forEntity')

/** A schema with values that suit its entity's name: a user's `name` is not a product's. */
export function suitedTo(entity: unknown, schema: unknown): unknown {
  const forEntity = Object(schema)[FOR_ENTITY]
  return forEntity && typeof entity === 'string' ? forEntity(entity, schema) : schema
}
