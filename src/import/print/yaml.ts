import { Document, isMap, isSeq, Pair, visit, type Node, type Scalar, type YAMLMap } from 'yaml'
import { schemaOf, type ImportedEntity, type ImportedModel } from '../imported-model'
import { fieldName } from '../values/field-names'
import { oneLine } from '../warnings'
import { commentLines } from './comments'

/** A model as YAML. `head` are the paragraphs of its first comment. */
export function printYaml(model: ImportedModel, head: string[]): string {
  const document = new Document()
  const create = (value: unknown, flow = false): Node =>
    document.createNode(value, { flow, aliasDuplicateObjects: false, keepUndefined: false })
  const blockOf = (entries: [string, unknown][]): YAMLMap => create(new Map(entries)) as YAMLMap
  const linesOf = (value: object): YAMLMap =>
    blockOf(Object.entries(value).map(([key, item]) => [key, create(item, true)]))

  function entityNode(entity: ImportedEntity): YAMLMap {
    const node = linesOf(entity.count)
    const fields = linesOf(schemaOf(entity))
    let waiting: string[] = []
    for (const { name, spec, note } of entity.fields) {
      if (note) waiting.push(` ${oneLine(spec ? note : `${name}: ${note}`)}`)
      const pair = fields.items.find(({ key }) => (key as Scalar).value === fieldName(name))
      if (!pair) continue
      ;(pair.key as Scalar).commentBefore = waiting.join('\n')
      waiting = []
    }
    fields.comment = waiting.join('\n')
    node.commentBefore = entity.note && ` ${oneLine(entity.note)}`
    node.set('fields', fields)
    return node
  }

  const schemas = blockOf(model.entities.map((entity) => [entity.name, entityNode(entity)]))
  const inputs = [...model.preloaded].map(([name, rows]): [string, unknown] => [
    name,
    rows.map((row) => create(row, true)),
  ])

  const root = blockOf([
    ['seed', 1],
    ['refDate', model.refDate],
    ...(inputs.length > 0 ? [['inputs', blockOf(inputs)] as [string, unknown]] : []),
    ['schemas', schemas],
  ])
  if (model.database) root.add(new Pair(create('database'), create(model.database)))
  for (const { key } of [...root.items.slice(2), ...schemas.items.slice(1)]) {
    ;(key as Scalar).spaceBefore = true
  }
  visit(root, (_, node) => {
    if (isSeq(node) && !node.items.some(isMap)) node.flow = true
  })
  document.contents = root
  const comment = head.flatMap((text) => commentLines(text, '#')).join('\n')
  return `${comment}\n${document.toString({ lineWidth: 0, singleQuote: true })}`
}
