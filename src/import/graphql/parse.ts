import type * as Graphql from 'graphql'
import { reasonOf } from '../../core/errors/show'
import { refuseFile } from '../../files/model/file-error'
import type { Source } from '../imported-model'
import type { Warnings } from '../warnings'

export interface TypeReference {
  /** Of the named type, inside any lists. */
  name: string
  required: boolean
  item?: TypeReference
}

export interface Field {
  name: string
  type: TypeReference
  hasArguments: boolean
  usual?: unknown
}

export interface NamedType {
  kind: 'Object' | 'InputObject' | 'Interface' | 'Union' | 'Enum' | 'Scalar'
  name: string
  fields: Field[]
  /** An enum's values, or the object types that a union or an interface stands for. */
  members: string[]
  oneOf: boolean
  /** It is where queries, mutations or subscriptions start. */
  root: boolean
}

type Definition = Graphql.TypeDefinitionNode | Graphql.TypeExtensionNode
type Parts = Partial<
  Pick<Graphql.ObjectTypeDefinitionNode, 'interfaces'> &
    Pick<Graphql.UnionTypeDefinitionNode, 'types'> &
    Pick<Graphql.EnumTypeDefinitionNode, 'values'>
> & { fields?: readonly (Graphql.FieldDefinitionNode | Graphql.InputValueDefinitionNode)[] }

const DIRECTIVES = ['deprecated', 'specifiedBy', 'oneOf']

/**
 * The types of a schema by name. It works on the syntax alone, since a subgraph or an AppSync schema
 * uses types and directives that it does not define, and a split one repeats `type Query`.
 */
export function parseGraphql(
  sources: Source[],
  graphql: typeof Graphql,
  warnings: Warnings,
): Map<string, NamedType> {
  const types = new Map<string, NamedType>()
  const implementing: [string, string][] = []
  let roots: string[] | undefined

  function add(node: Definition & Parts, file: string): void {
    const name = node.name.value
    const refuse = ({ loc }: Graphql.ASTNode, problem: string): never =>
      refuseFile({ file, line: loc?.startToken.line, column: loc?.startToken.column }, problem)
    const kind = node.kind.replace(/Type(?:Definition|Extension)$/, '') as NamedType['kind']
    const type = types.get(name) ?? {
      kind,
      name,
      fields: [],
      members: [],
      oneOf: false,
      root: false,
    }
    if (type.kind !== kind) refuse(node.name, `"${name}" is already another kind of type.`)
    types.set(name, type)

    const inner = [...(node.fields ?? []), ...(node.values ?? [])]
    for (const { name: given, directives = [] } of [node, ...inner]) {
      if (given.value.startsWith('__'))
        refuse(given, 'GraphQL reserves names that start with "__".')
      for (const { value } of directives.map((directive) => directive.name)) {
        type.oneOf ||= value === 'oneOf'
        if (!DIRECTIVES.includes(value)) warnings.add(`@${value}`, 'has no effect on the data.')
      }
    }
    for (const field of node.fields ?? []) {
      if (type.fields.some((other) => other.name === field.name.value)) continue
      const usual = 'defaultValue' in field && field.defaultValue
      type.fields.push({
        name: field.name.value,
        type: referenceTo(field.type),
        hasArguments: 'arguments' in field && !!field.arguments?.length,
        usual: usual ? graphql.valueFromASTUntyped(usual) : undefined,
      })
    }
    const members = [...(node.values ?? []), ...(node.types ?? [])].map((it) => it.name.value)
    type.members = [...new Set([...type.members, ...members])]
    for (const it of node.interfaces ?? []) implementing.push([name, it.name.value])
  }

  for (const source of sources) {
    for (const node of definitionsIn(source, graphql)) {
      if (graphql.isTypeDefinitionNode(node) || graphql.isTypeExtensionNode(node)) {
        add(node, source.file)
      } else if (graphql.isExecutableDefinitionNode(node)) {
        warnings.add(source.file, 'operations and fragments define no data, and are left out.')
      } else if ('operationTypes' in node && node.operationTypes?.length) {
        roots = [...(roots ?? []), ...node.operationTypes.map(({ type }) => type.name.value)]
      }
    }
  }
  for (const [name, abstract] of implementing) {
    const { members } = types.get(abstract) ?? {}
    if (types.get(name)!.kind === 'Object' && !members?.includes(name)) members?.push(name)
  }
  for (const name of roots ?? ['Query', 'Mutation', 'Subscription']) {
    if (types.has(name)) types.get(name)!.root = true
  }
  return types
}

function definitionsIn(
  { file, text }: Source,
  { parse }: typeof Graphql,
): readonly Graphql.DefinitionNode[] {
  // A file of a split schema may have nothing in it yet, which the parser refuses.
  if (text.replace(/#.*/g, '').trim() === '') return []
  try {
    return parse(text).definitions
  } catch (error) {
    const [place] = (error as Graphql.GraphQLError).locations ?? []
    return refuseFile({ file, ...place }, reasonOf(error), error)
  }
}

function referenceTo(node: Graphql.TypeNode): TypeReference {
  if ('name' in node) return { name: node.name.value, required: false }
  const inner = referenceTo(node.type)
  if (`${node.kind}` === 'NonNullType') return { ...inner, required: true }
  return { name: inner.name, required: false, item: inner }
}
