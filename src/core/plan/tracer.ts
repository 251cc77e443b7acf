import { CLAUSE_FORMS } from '../compile/clauses'
import { takesNothing } from '../compile/source-hints'
import { choicesOf } from '../compile/node'
import type { Hop, Link, Node, Ref } from '../compile/types'
import { hasPath, readPath } from '../data/path'
import { getOwn } from '../data/plain'
import { WHERE_FORMS } from '../descriptors/relation'
import { invalid } from '../errors/invalid'
import { MockerError } from '../errors/mocker-error'
import { suggest } from '../errors/suggest'
import type { Tables } from '../types/builder'
import { fieldNames, isScalar, originAt, stepInto, type Origin } from './origin'
import type { TableSchema } from './table-schema'

/** Where the next key of a path is to be found, and the step through a key that leads there. */
interface Entered {
  origin: Origin
  hop?: Omit<Hop, 'at'>
}

/**
 * Follows paths through the schemas: into nested objects and arrays, past copies, into embedded rows,
 * and through keys. It notes on each path what that reads, and refuses one that leads nowhere.
 */
export class Tracer {
  private readonly ends = new Map<Ref, Origin | undefined>()

  /** `saved`: rows may have more fields than their schemas, as those from a database do. */
  constructor(
    readonly tables: Map<string, TableSchema[]>,
    private readonly preloaded: Tables,
    private readonly saved: boolean,
  ) {}

  /** A path that a node reads in its own row or item. */
  own(ref: Ref, node: Node, schema = this.schemaOf(node)): Origin {
    return this.trace(ref, originAt(schema.name, [ref.scope?.element ?? schema.root], true), node)
  }

  /** A path that a node reads in the rows of a table. */
  inTable(ref: Ref, table: string, node: Node): Origin {
    return this.trace(ref, this.rowsOf(table), node)
  }

  /** Whether a value tells its row from the others of its table. */
  keyness({ table, path, nodes, own }: Origin): Link['key'] {
    if (own || path.length === 0 || nodes.some(({ fields, at }) => fields || !at)) return undefined
    const schemas = this.tables.get(table) ?? []
    const differs = ({ unique, kind, pool }: Node): boolean =>
      (unique && kind !== 'hasMany') || (!pool && (kind === 'incrementalId' || kind === 'uuid'))
    const alone = schemas.some(({ keys }) => keys.some((key) => `${key}` === `${path}`))
    if (!alone && !(nodes.length > 0 && nodes.every(differs)))
      return /^_?id$/i.test(`${path}`) ? 'likely' : undefined
    return schemas.length === 1 && !nodes[0].sparse && this.rowsIn(table).length === 0
      ? 'certain'
      : 'likely'
  }

  /** The key of another row that a node's value is, however many copies away. */
  keyOf(node: Node, seen: Node[] = []): Node['copies'] {
    const source = seen.includes(node) ? undefined : this.sourceOf(node, false)
    if (!source) return undefined
    if (this.keyness(source)) return { table: source.table, key: source.path }
    return source.nodes.length === 1 ? this.keyOf(source.nodes[0], [...seen, node]) : undefined
  }

  has(origin: Origin, key: string): boolean {
    const { path, nodes } = stepInto(origin, key)
    return (
      nodes.length > 0 ||
      (!origin.own && this.rowsIn(origin.table).some((row) => hasPath(row, path)))
    )
  }

  private trace(ref: Ref, start: Origin, node: Node): Origin {
    // A path that leads back to itself is refused when the fields are put in order.
    if (this.ends.has(ref)) return this.ends.get(ref) ?? { ...start, nodes: [], unknown: 'maybe' }
    this.ends.set(ref, undefined)
    const use = ({ table, path, own }: Origin): unknown =>
      !own && path.length > 0 && ref.uses.push({ table, path })
    let origin = start
    ref.path.forEach((key, at) => {
      const { origin: holder, hop } =
        at === 0 ? { origin, hop: undefined } : this.enter(origin, key, node)
      if (holder !== origin) use(origin)
      if (hop) {
        ref.hops.push({ ...hop, at })
        ref.uses.push({ table: hop.table, path: hop.key })
      }
      origin = this.field(
        holder,
        key,
        ref,
        node,
        holder.table !== start.table || holder.own !== start.own,
      )
    })
    use(origin)
    ref.makers = origin.nodes
    ref.isKey = ref.uses.length === 1 && !!this.keyness(origin)
    if (origin.unknown === 'always' && !ref.doubt && !this.inRows(origin)) {
      const problem = `${node.kind} reads "${ref.path.join('.')}", which no row has had a value for. Check the path.`
      ref.doubt = { problem, fatal: false }
    }
    this.ends.set(ref, origin)
    return origin
  }

  /** The value at a key. `abroad`: the path has left the table that it started in. */
  private field(holder: Origin, key: string, ref: Ref, node: Node, abroad: boolean): Origin {
    const next = stepInto(holder, key)
    const { table, own } = holder
    const hidden = next.nodes[0]?.virtual && !own && table !== node.place.entity
    if ((next.nodes.length > 0 && !hidden) || next.unknown) return next
    if (this.inRows(next)) return { ...next, nodes: [] }

    const names =
      holder.nodes.length > 0
        ? fieldNames(holder)
        : Object.keys(readPath(this.rowsIn(table)[0], holder.path) ?? {})
    const cure = hidden
      ? ' It is virtual, so it is gone once its table is finished.'
      : cureFor(key, names, ref, node, own ? this.schemaOf(node) : undefined)
    const path = own ? ref.path : [...next.path, ...ref.path.slice(ref.path.lastIndexOf(key) + 1)]
    const lacks = own
      ? `is not a field of ${ref.scope ? 'the item' : `"${table}"`}`
      : `"${table}" does not have`
    const problem = `${node.kind} reads "${path.join('.')}", which ${lacks}.${cure}`
    // A function may add a field to a row.
    const adders = (
      abroad ? [...this.tables.values()].flat() : (this.tables.get(table) ?? [])
    ).flatMap(({ nodes }) => nodes.filter(({ calls }) => calls))
    const mayBeAdded = !isScalar(holder) && adders.some(({ code }) => !takesNothing(code))
    const mayBeSaved = this.saved && abroad && ref.hops.length === 0
    const empty = holder.nodes.length + this.rowsIn(table).length === 0
    if (hidden || !(mayBeAdded || mayBeSaved || empty))
      throw new MockerError('UNKNOWN_FIELD', problem, node.place)
    ref.doubt = { problem, fatal: true }
    return { ...next, unknown: 'maybe' }
  }

  /** Moves on from a value that is a copy, a row or a key, to where its `key` is made. */
  private enter(origin: Origin, key: string, reader: Node, seen: Node[] = []): Entered {
    const nodes = origin.nodes.flatMap(choicesOf).filter((node) => !seen.includes(node))
    if (this.has(origin, key)) return { origin }
    const ways = nodes.flatMap(
      (node) => this.through(node, origin.one, key, reader, [...seen, node]) ?? [],
    )
    const [way, ...others] =
      ways.filter((it) => it.hop).length > 0 ? ways.filter((it) => it.hop) : ways
    if (!way) return { origin }
    const other = others.find(
      ({ hop }) => hop && `${hop.table} ${hop.key}` !== `${way.hop!.table} ${way.hop!.key}`,
    )
    if (other) {
      invalid(
        reader.place,
        `a path goes through "${origin.path.join('.')}", which may be a key of "${way.hop!.table}" or of "${other.hop!.table}". Give each a field of its own.`,
      )
    }
    // One of several makers vouches for nothing.
    const alone = way.hop || nodes.length === 1
    return alone || this.has(way.origin, key)
      ? way
      : { origin: { ...way.origin, nodes: [], unknown: 'maybe' } }
  }

  private through(
    node: Node,
    one: boolean,
    key: string,
    reader: Node,
    seen: Node[],
  ): Entered | undefined {
    const { link } = node
    const source = this.sourceOf(node, one)
    if (!source) return undefined
    if (source.path.length === 0 && !source.own) return { origin: source }
    const inner = this.enter(source, key, reader, seen)
    const isKey = !!this.keyness(source)
    // The row that a copy came from counts only for a key. That of a relation's `get` always does.
    const direct = link
      ? link.kind !== 'db' &&
        link.get!.hops.length === 0 &&
        `${link.get!.path}` === `${source.path}`
      : isKey
    const holdsObjects = source.nodes.some(({ fields, element }) => fields || element)
    if (!direct || holdsObjects) return inner
    const row = {
      origin: this.rowsOf(source.table),
      hop: { table: source.table, key: source.path, via: node },
    }
    const rowHas = this.has(row.origin, key)
    if (this.has(inner.origin, key) && !(inner.hop && isKey && rowHas)) return inner
    if (rowHas) return row
    const leadsNowhere =
      !inner.hop && key !== 'length' && !/^\d+$/.test(key) && (isKey || isScalar(inner.origin))
    return leadsNowhere ? row : inner
  }

  /** Where the value that a node copies is made; nothing if it makes its own. */
  private sourceOf(node: Node, one: boolean): Origin | undefined {
    const { kind, link, reads } = node
    if (kind === 'self' && reads) return this.own(reads[0], node)
    if (!link || link.gives !== (one ? 'list' : 'one')) return undefined
    return link.get ? this.inTable(link.get, link.table, node) : this.rowsOf(link.table)
  }

  private rowsOf(table: string): Origin {
    return originAt(
      table,
      (this.tables.get(table) ?? []).map(({ root }) => root),
      false,
    )
  }

  private rowsIn(table: string): unknown[] {
    const rows = getOwn(this.preloaded, table)
    return Array.isArray(rows) ? rows : rows ? Object.values(rows) : []
  }

  private inRows({ table, path, own }: Origin): boolean {
    return !own && this.rowsIn(table).some((row) => hasPath(row, path))
  }

  private schemaOf(node: Node): TableSchema {
    const schemas = this.tables.get(node.place.entity!)!
    return schemas.length === 1
      ? schemas[0]
      : (schemas.find(({ nodes }) => nodes.includes(node)) ?? schemas[0])
  }
}

function cureFor(key: string, names: string[], ref: Ref, node: Node, schema?: TableSchema): string {
  // A path may have been written as if it started beside the field that reads it.
  const beside = (node.place.path ?? '').replace(/[^.]*$/, ref.path[0])
  const sibling =
    beside !== ref.path[0] && schema?.nodes.find(({ at, place }) => at && place.path === beside)
  if (sibling && key === ref.path[0]) return ` Paths start at the row's root, so write "${beside}".`
  if (key.includes('|')) return ' The filters are lower, upper, slug and pad:5.'
  const tested = node.link?.where?.some(({ subject }) => subject === ref)
  const forms = node.clauses?.some(({ subject }) => subject === ref && ref.path[0] !== key)
    ? ` when holds ${CLAUSE_FORMS}.`
    : ''
  return suggest(key, names) || (tested ? WHERE_FORMS : forms)
}
