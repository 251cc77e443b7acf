/** The source of the resolver that a GraphQL model exports. It needs no import of graphql. */
export function fieldResolverCode(typed: boolean): string {
  const type = (annotation: string): string => (typed ? `: ${annotation}` : '')
  const types = `type Row = Record<string, unknown>
type Info = { fieldName: string; parentType: { name: string } }

`
  return `${typed ? types : ''}/**
 * Follows the ids that stand in for rows, so that queries of any depth run:
 * graphql({ schema, source, rootValue: db.Query[0], fieldResolver: resolverFor(db) })
 */
export function resolverFor(db${type('Record<string, Row[]>')}) {
  return (source${type('Row | string | number')}, _args${type('unknown')}, _context${type('unknown')}, info${type('Info')}) => {
    const held${type('Row')} = typeof source === 'object' ? source : { id: source }
    if (Object.hasOwn(held, info.fieldName)) return held[info.fieldName]
    return db[info.parentType.name].find((row) => row.id === held.id)?.[info.fieldName]
  }
}
`
}
