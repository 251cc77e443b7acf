import type { AnyNode, CallExpression, Program, Property } from 'acorn'
import type { MockerError } from '../../../../src/core/errors/mocker-error'

export interface Span {
  from: number
  to: number
}

export const SCRIPT_NAME = 'playground-model.js'

/** The field, count or entity in the source that an engine error names. */
export function locateField(program: Program, error: MockerError): Span | undefined {
  const nodes = [...under(program)]
  const keys = (error.path ?? '').split(/\[\d*\]\.?|\./).filter(Boolean)
  // A schema may be kept in a variable, apart from the call that registers it.
  const resolve = (node: AnyNode | undefined): AnyNode | undefined => {
    if (node?.type !== 'Identifier') return node
    for (const other of nodes) {
      if (other.type !== 'VariableDeclarator' || other.id.type !== 'Identifier') continue
      if (other.id.name === node.name) return other.init ?? undefined
    }
  }
  const calls = nodes.filter((node) => registers(node, error.entity)) as CallExpression[]
  const matches = calls.map(({ arguments: [name, schema, count] }) => {
    let found: AnyNode = (error.code === 'INVALID_COUNT' && count) || name
    let scope = resolve(schema)
    let depth = 0
    for (const key of keys) {
      const property = scope && findProperty(scope, key)
      if (!property) break
      found = property
      scope = resolve(property.value)
      depth++
    }
    return { depth, span: spanOf(found) }
  })
  return matches.sort((a, b) => b.depth - a.depth)[0]?.span
}

/** The place in the source where something was thrown, if its stack passes through there. */
export function locateThrow(text: string, error: unknown, linesBefore: number): Span | undefined {
  const stack = `${(error as Error | undefined)?.stack}`
  const place = new RegExp(`${SCRIPT_NAME}:(\\d+):(\\d+)`).exec(stack)
  if (!place) return undefined
  return wordAt(text, offsetOf(text, Number(place[1]) - linesBefore, Number(place[2])))
}

/** Lines and columns count from 1. */
function offsetOf(text: string, line: number, column: number): number {
  const lines = text.split('\n', Math.max(1, line))
  const last = lines.pop()!
  return lines.reduce((sum, { length }) => sum + length + 1, Math.min(column - 1, last.length))
}

export function restOfLine(text: string, line: number, column = 1): Span {
  const from = offsetOf(text, line, column)
  return { from, to: from + /^.*/.exec(text.slice(from))![0].trimEnd().length }
}

export function spanOf({ start, end }: AnyNode): Span {
  return { from: start, to: end }
}

export function wordAt(text: string, from: number): Span {
  return { from, to: from + /^[\w$]+|^.?/.exec(text.slice(from))![0].length }
}

function registers(node: AnyNode, entity: string | undefined): boolean {
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return false
  const [method, name] = [node.callee.property, node.arguments[0]]
  const isSchema = method.type === 'Identifier' && method.name === 'schema'
  return isSchema && name?.type === 'Literal' && name.value === entity
}

function findProperty(scope: AnyNode, name: string): Property | undefined {
  for (const node of under(scope)) {
    if (node.type !== 'Property') continue
    const { key } = node
    const text = key.type === 'Identifier' ? key.name : key.type === 'Literal' ? `${key.value}` : ''
    // A conditional key has its name after the last comma.
    if (text.split(',').at(-1)!.trim() === name) return node as Property
  }
}

/** Breadth first, so that a field is found before a deeper one of the same name. */
function* under(root: AnyNode): Generator<AnyNode> {
  const queue = [root]
  for (const node of queue) {
    yield node
    for (const child of Object.values(node).flat()) if (child?.type) queue.push(child)
  }
}
