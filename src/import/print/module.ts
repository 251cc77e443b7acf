import { isObject, isPlain } from '../../core/data/plain'
import type { ImportedEntity, ImportedField, ImportedModel } from '../imported-model'
import { readsAsField } from '../values/choices'
import { fieldName } from '../values/field-names'
import { Code, codeOf, keyCode, quoted } from './code'
import { commentLines } from './comments'
import { fieldResolverCode } from './field-resolver'

/** Compilers recurse along a chain of calls, and run out of stack on a very long one. */
const MAX_CHAIN = 100
/** The time to infer a model's rows grows faster than the model. */
const MAX_TYPED = 200

/** A model as a TypeScript or JavaScript module. `head` are the paragraphs of its first comment. */
export function printModule(model: ImportedModel, head: string[], typed: boolean): string {
  const names = constantNames(model)
  const used = new Set<unknown>()

  /** A descriptor with its enums by name, its expressions as functions, and its JSON defaults loose. */
  function source(spec: unknown): unknown {
    if (names.has(spec)) {
      used.add(spec)
      return new Code(names.get(spec)!)
    }
    if (Array.isArray(spec)) return spec.map((item) => source(item))
    if (!isPlain(spec)) return spec
    const { eval: code, ...options } = spec
    if (typeof code === 'string') {
      const expression = typed ? code.replace(/\((\w+)\) =>/g, '($1: any) =>') : code
      const name = expression.includes('faker.') ? 'faker' : 'object'
      const arrow = new Code(`({ ${name} }) => ${expression}`)
      if (Object.keys(options).length === 0) return arrow
      const body = expression.replace(`${name}.`, `this.${name}.`)
      return { function: new Code(`function () { return ${body} }`), ...options }
    }
    const entries = Object.entries(spec).map(([key, value]) => {
      // What these two hold is a schema's own data, whatever it looks like.
      const isData = ['static', 'values'].includes(key) && !readsAsField(value) && !names.has(value)
      if (!isData) return [key, source(value)]
      return [key, key === 'static' && typed ? loosened(value) : value]
    })
    return Object.fromEntries(entries)
  }

  function fieldLines(field: ImportedField, oneField?: boolean): string[] {
    const { name: column, spec, note, open } = field
    const name = fieldName(column)
    const indent = oneField ? '      ' : '    '
    if (!spec) return commentLines(`${name}: ${note}`, `${indent}//`)
    const start = oneField ? indent : `${indent}${keyCode(name)}: `
    const own = typed && open ? widened(source(spec), indent) : source(spec)
    const value = oneField ? { [name]: own } : own
    const comment = note ? commentLines(note, `${indent}//`) : []
    return [...comment, `${start}${codeOf(value, indent, start.length)},`]
  }

  function entityCode({ name, fields, oneField, count, note }: ImportedEntity): string {
    const lines = fields.flatMap((field) => fieldLines(field, oneField))
    const size = Object.keys(count).join() === 'count' ? count.count : count
    if (!fields.some(({ spec }) => spec)) lines.push('    static: {},')
    return [
      ...(note ? commentLines(note, '  //') : []),
      `  .schema(${quoted(name)}, {`,
      ...(oneField ? ['    oneOf: [', ...lines, '    ],'] : lines),
      `  }, ${codeOf(size, '  ', 6)})`,
    ].join('\n')
  }

  const seeds = [...model.preloaded].map(
    ([name, rows]) => `  .seed(${quoted(name)}, ${codeOf(rows, '  ', 20)})`,
  )
  const calls = [...seeds, ...model.entities.map(entityCode)]
  const loose = typed && calls.length > MAX_TYPED
  const options = `seed: 1, refDate: ${quoted(model.refDate)}${model.database ? ', database' : ''}`
  const declare = (name: string, value: unknown, end = ''): string =>
    `const ${name} = ${codeOf(value, '', name.length + end.length + 9)}${end}`
  const enums = [...names].filter(([members]) => used.has(members))
  const paragraphs = [
    `${head.flatMap((text) => commentLines(text, '//')).join('\n')}\nimport { mocker } from 'mockweave/full'`,
    enums.map(([members, name]) => declare(name, members, typed ? ' as const' : '')).join('\n'),
    model.database &&
      `// How the database names and stores them, where that differs.\n${declare('database', model.database, typed ? ' as const' : '')}`,
    loose &&
      '// Inferring the rows of so many entities would take minutes. Without .loose(), they have types.',
    ...chains(`mocker({ ${options} })${loose ? '.loose()' : ''}`, calls),
    model.resolver && fieldResolverCode(typed).trimEnd(),
  ]
  return `${paragraphs.filter(Boolean).join('\n\n')}\n`
}

/** The statements that add each entity's call to the builder, and export it. */
function chains(builder: string, calls: string[]): string[] {
  const count = Math.ceil(calls.length / MAX_CHAIN)
  return Array.from({ length: count }, (_, n) => {
    const target = n === count - 1 ? 'export default' : `const part${n + 1} =`
    const own = calls.slice(n * MAX_CHAIN, (n + 1) * MAX_CHAIN)
    return [`${target} ${n === 0 ? builder : `part${n}`}`, ...own].join('\n')
  })
}

/** The ending keeps a name apart from reserved words, and from the module's other names. */
function constantNames({ enums }: ImportedModel): Map<unknown, string> {
  const names = new Map<unknown, string>()
  const taken = new Set<string>()
  for (const [name, members] of enums) {
    const start = name
      .replace(/\W|^\d/g, '_')
      .replace(/(?<=[a-z])_([a-z])/g, (_, letter: string) => letter.toUpperCase())
      .replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase())
    let identifier = `${start}Values`
    for (let n = 2; taken.has(identifier); n++) identifier = `${start}Values${n}`
    taken.add(identifier)
    names.set(members, identifier)
  }
  return names
}

/** A factory's override may then be any text, not only one of the words that the model lists. */
function widened(spec: unknown, indent: string): unknown {
  if (!isPlain(spec) || !Array.isArray(spec.values)) return spec
  const [type, other] = new Set(spec.values.map((value) => typeof value))
  if (other || !['string', 'number'].includes(type)) return spec
  return { ...spec, values: new Code(`${codeOf(spec.values, `${indent}  `, 22)} as ${type}[]`) }
}

/** A JSON default would otherwise be the only shape that a factory's override may have. */
function loosened(value: unknown): unknown {
  return isObject(value) ? new Code(`${codeOf(value, '    ')} as any`) : value
}
