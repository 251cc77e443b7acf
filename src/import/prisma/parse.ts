import type * as Ast from '@mrleebo/prisma-ast'
import { reasonOf } from '../../core/errors/show'
import { refuseFile } from '../../files/model/file-error'
import type { Source } from '../imported-model'
import { Call, type Attribute, type Block, type Datamodel, type Field } from './datamodel'
import { plainSource } from './plain-source'

type Restore = (standIn: string) => string
type Member = Ast.Model['properties'][number] | Ast.Enum['enumerators'][number]

const BLOCKS = ['model', 'enum', 'type', 'view', 'datasource', 'generator']

export function parsePrisma(sources: Source[], { getSchema }: typeof Ast): Datamodel {
  const datamodel: Datamodel = { blocks: new Map() }
  for (const source of sources) {
    const { file } = source
    const { plain, restore } = plainSource(source)
    let list: Ast.Block[]
    try {
      ;({ list } = getSchema(plain))
    } catch (error) {
      refuseSyntax(error, plain, file, restore)
    }
    for (const item of list) {
      if (item.type === 'datasource') {
        const provider = item.assignments?.find((it) => 'key' in it && it.key === 'provider')
        datamodel.provider = provider && `${valueOf((provider as Ast.Assignment).value, restore)}`
      } else if ('properties' in item || 'enumerators' in item) {
        const members: Member[] = ('properties' in item ? item.properties : item.enumerators) ?? []
        const name = restore(item.name)
        // The parser takes `a = b` in any block, and gives nothing for it.
        if (members.some((member) => !member))
          refuseFile(
            { file },
            `"${name}" has a line that is no field. Check it with "prisma validate".`,
          )
        if (datamodel.blocks.has(name)) refuseFile({ file }, `"${name}" is defined twice.`)
        datamodel.blocks.set(name, { kind: item.type, name, file, ...bodyOf(members, restore) })
      }
    }
  }
  return datamodel
}

function refuseSyntax(error: unknown, plain: string, file: string, restore: Restore): never {
  const { token } = error as { token?: { image: string; startOffset: number } }
  const lineAt = (offset: number): number => plain.slice(0, offset).split('\n').length
  if (!token) {
    const unknown = new RegExp(`^(?!(?:${BLOCKS.join('|')}) )(\\S+) \\S+\\{`, 'm').exec(plain)
    if (!unknown) refuseFile({ file }, `cannot be read as Prisma: ${reasonOf(error)}`, error)
    const problem = `"${restore(unknown[1])}" starts no Prisma block. Use ${BLOCKS.join(', ')}.`
    refuseFile({ file, line: lineAt(unknown.index) }, problem, error)
  }
  if (!token.image) refuseFile({ file }, 'ends too early. Close its last bracket or block.', error)
  const found = token.image === '\n' ? 'the end of the line' : `"${restore(token.image)}"`
  const problem = `did not expect ${found}. Check the schema with "prisma validate".`
  return refuseFile({ file, line: lineAt(token.startOffset) }, problem, error)
}

function bodyOf(members: Member[], restore: Restore): Pick<Block, 'fields' | 'attributes'> {
  const attributeOf = ({ group, name, args = [] }: Ast.Attr): Attribute => ({
    name: restore(group ? `${group}.${name}` : name),
    args: new Map(
      args.map(({ value }, i): [string | number, unknown] =>
        isKeyed(value) ? [value.key, valueOf(value.value, restore)] : [i, valueOf(value, restore)],
      ),
    ),
  })
  const fieldOf = (member: Ast.Field | Ast.Enumerator): Field => {
    const { fieldType = '', array = false, optional = false } = member as Partial<Ast.Field>
    const type = valueOf(fieldType, restore)
    return {
      name: restore(member.name),
      type: type instanceof Call ? `${type.name}(${JSON.stringify(type.args[0])})` : `${type}`,
      list: array,
      optional,
      attributes: (member.attributes ?? []).map(attributeOf),
    }
  }
  return {
    fields: members.filter((it) => it.type === 'field' || it.type === 'enumerator').map(fieldOf),
    attributes: members.filter((it) => it.type === 'attribute').map(attributeOf),
  }
}

function isKeyed(value: unknown): value is Ast.KeyValue {
  return (value as Ast.KeyValue | null)?.type === 'keyValue'
}

/** The parser gives every literal as its source text. */
function valueOf(value: Ast.Value | Ast.KeyValue, restore: Restore): unknown {
  if (typeof value === 'string') {
    if (value.startsWith('"')) return unquote(restore(value))
    if (value === 'true' || value === 'false') return value === 'true'
    return /^-?\d/.test(value) ? Number(value) : restore(value)
  }
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value
  const all = (values: Ast.Value[] = []): unknown[] => values.map((it) => valueOf(it, restore))
  if (value.type === 'function') return new Call(restore(value.name), all(value.params))
  return value.type === 'array' ? all(value.args) : undefined
}

/** Prisma's escapes are those of JSON, but a string may hold a bare tab. */
function unquote(literal: string): string {
  return literal
    .slice(1, -1)
    .replace(/\\(?:u[\da-f]{4}|["\\/bfnrt])/gi, (escape) =>
      /^\\[A-Z]/.test(escape) ? escape : (JSON.parse(`"${escape}"`) as string),
    )
}
