import { compileNode } from '../../core/compile/compile-node'
import { foreign } from '../../core/compile/foreign'
import { ABSENT, createNode, nodesUnder, type Field, type Node } from '../../core/compile/node'
import type { RowContext } from '../../core/compile/run'
import { compileTidy } from '../../core/compile/tidy'
import { overlaps, type Path } from '../../core/data/path'
import { withPath } from '../set-path'
import { andThen, inTurn, type Edit } from './call'
import type { FactoryRun } from './factory-run'
import { codeOf, makesWholeRow, overrideAt, type Override } from './overrides'
import { prepareReads } from './relations'
import type { Workbench } from './workbench'

/** An overridden field is there, whatever its chances were. */
const CERTAIN = { nullable: 0, optional: 0, unique: false, pool: 0 }

/**
 * A tree in which overridden fields read the current call's overrides. It depends only on their
 * shape. Nodes keep their ids, so every other field keeps its seeded value.
 */
export function withOverrides(node: Node, override: Override, bench: Workbench): Node {
  const { value, fields, edits } = override
  if (fields && node.fields) {
    const given = node.fields.flatMap((field) => {
      const inner = fields.get(field.key)
      return inner ? overriddenField(field, node.fields!, inner, bench) : field
    })
    return { ...node, ...CERTAIN, fields: given }
  }
  if (value === ABSENT && !edits) return node
  const base = value === ABSENT ? { ...node, ...CERTAIN } : replaced(node, value, bench)
  // A relation hands its edits to the factory of the row that it makes.
  const handsOn = value === ABSENT && node.kind === 'hasOne' && makesWholeRow(node, bench)
  return edits && !handsOn ? edited(base, edits, bench) : base
}

function overriddenField(
  field: Field,
  all: Field[],
  override: Override,
  bench: Workbench,
): Field[] {
  const namesakes = all.filter(({ key }) => key === field.key)
  const replaces = override.value !== ABSENT
  if (replaces && field !== namesakes[0]) return []
  // Conditions are still needed to choose among several schemas that the override merges into.
  const when = replaces || namesakes.length === 1 ? undefined : field.when
  return [{ key: field.key, node: withOverrides(field.node, override, bench), when }]
}

function replaced(node: Node, value: unknown, bench: Workbench): Node {
  const code = codeOf(value)
  const given = createNode('the override', node, {
    code,
    reads: code ? pathsRead(code, node) : undefined,
    compile(run, self) {
      const current = (): Override => overrideAt((run as FactoryRun).call.overrides, node.at!)!
      if (code === undefined) return () => bench.valueOf(current())
      return foreign(run, self, (context) => evaluate(current(), context, bench))
    },
  })
  given.virtual = node.virtual
  prepareReads(given, bench)
  return given
}

/** The node's own value, with some paths in it set afterwards. */
function edited(base: Node, edits: Edit[], bench: Workbench): Node {
  const code = edits.map(({ value }) => codeOf(value) ?? '').join('\n')
  const compile: Node['compile'] = (engineRun, self) => {
    const run = engineRun as FactoryRun
    const step = compileNode(base, run)
    // A choice's value is known by its identity, which the edited copy will not have.
    const tidy = nodesUnder(base).some(({ variant }) => variant) && compileTidy(base, run.shuffled)
    const values = foreign(run, self, (context) => {
      const current = overrideAt(run.call.overrides, base.at!)!.edits!
      return inTurn(current.length, (i) =>
        andThen(evaluate(current[i], context, bench), (value) => ({ ...current[i], value })),
      )
    })
    return (holder, key) =>
      run.chain(step(holder, key), (made) =>
        run.chain(values(), (settled) =>
          (settled as Edit[]).reduce(
            (result, { path, value }) => withPath(result, path, value, base.place),
            tidy ? tidy(made) : made,
          ),
        ),
      )
  }
  return { ...base, compile, code: `${base.code ?? ''}${code}`, space: undefined }
}

function evaluate(given: Edit | Override, context: RowContext, bench: Workbench): unknown {
  const { value } = given
  return typeof value === 'function' ? value.call(context, context) : bench.valueOf(given)
}

/** The paths that some source spells out as `object.a.b`, but for the node's own. */
function pathsRead(code: string, { at }: Node): Path[] {
  const found = Array.from(code.matchAll(/\bobject((?:\??\.[\w$]+)+)/g), ([, chain]) => chain)
  return found.map((chain) => chain.split(/\??\./).slice(1)).filter((path) => !overlaps(path, at!))
}

/**
 * An override that reads a later field waits for it. The schema's functions expect every earlier
 * field to be there, so each must then wait for those that it names.
 */
export function keepReadingOrder(node: Node, earlier: Path[] = []): Node {
  if (node.fields) {
    const fields = node.fields.map((field) => {
      const when = field.when && keepReadingOrder(field.when, earlier)
      const inner = keepReadingOrder(field.node, earlier)
      if (!inner.fields) earlier.push(inner.at!)
      return { key: field.key, node: inner, when }
    })
    return { ...node, fields }
  }
  const named = nodesUnder(node).flatMap(({ code }) => pathsRead(code ?? '', node))
  const reads = earlier.filter((at) => named.some((path) => overlaps(path, at)))
  return reads.length > 0 ? { ...node, reads: [...(node.reads ?? []), ...reads] } : node
}
