import { basename } from 'node:path'
import { MAX_DEPTH } from '../../core/data/copier'
import { isPlain, setOwn, type Plain } from '../../core/data/plain'
import { show } from '../../core/errors/show'
import { refuseFile } from '../model/file-error'
import { compileCode } from './code'
import { rangeOf } from './counts'
import { HOOKS, pathOf, refuse, type Data, type Property, type Spot } from './property'
import { resolveReferences } from './references'
import { lineOf, readLenientYaml } from './yaml/read-yaml'

/** Stops definitions that use each other so often that they would never finish expanding. */
const MAX_PROPERTIES = 20_000

export interface FakeItModel {
  name: string
  /** Absolute. */
  path: string
  spot: Spot
  root: Property
  seed?: number | string
  /** The text of all its functions, from which is told what they read. */
  source: string
  /** Where a key of its `data` is. */
  spotOf(key: string): Spot
}

/** Reads and checks one model. `file` is its name in messages. */
export function parseModel(text: string, path: string, file: string): FakeItModel {
  const model = readLenientYaml(text, file)
  if (typeof model === 'string') {
    const [first] = model.split('\n', 1)
    refuseFile(
      { file },
      `starts with ${show(first)}, which is not "name: value". Remove that line.`,
    )
  }
  if (!isPlain(model) || !(model.properties || model.key)) {
    refuseFile({ file }, 'is not a FakeIt model: it has no "properties" and no "key".')
  }
  const { name: given, key, seed } = model
  for (const [option, value] of Object.entries({ name: given, seed })) {
    if (value == null || typeof value === 'string' || Number.isFinite(value)) continue
    const position = { file, line: lineOf(model, option) }
    refuseFile(position, `${option} must be text or a number, not ${show(value)}.`)
  }
  const name = `${given ?? ''}` || basename(path).split('.')[0]
  const spot = { file, entity: name }
  const at = (map: unknown, key: string, outer: Spot): Spot => ({
    ...outer,
    line: lineOf(map as object, key) ?? outer.line,
  })
  const sources = new Set<string>()
  let size = 0

  const parseData = (written: Plain, spot: Spot): Data => {
    const data: Data = { ...written }
    for (const hook of HOOKS) {
      if (written[hook] == null) continue
      data[hook] = compileCode(written[hook], hook, at(written, hook, spot))
      sources.add(`${written[hook]}`)
    }
    if (written.fake != null && typeof written.fake !== 'string') {
      const problem = `fake must be text such as "{{name.firstName}}", not ${show(written.fake)}.`
      refuse(at(written, 'fake', spot), problem)
    }
    return data
  }

  const parse = (value: unknown, spot: Spot, outer: string[], depth: number): Property => {
    if (++size > MAX_PROPERTIES || depth > MAX_DEPTH) {
      const limits = `${MAX_PROPERTIES} properties and ${MAX_DEPTH} levels`
      refuse(spot, `is past the limits of a model, ${limits}. Split it.`, 'LIMIT')
    }
    const trail = [...outer]
    const written = resolveReferences(mapping(value, 'it', spot), model, trail, spot)
    const block = (key: string): Plain => mapping(written[key], key, at(written, key, spot))
    const property: Property = { ...written, data: parseData(block('data'), spot), line: spot.line }
    if (written.properties != null) {
      const listed = block('properties')
      property.properties = {}
      for (const name of Object.keys(listed)) {
        const inner = at(listed, name, { ...spot, path: pathOf(spot.path, name) })
        if (name === '__proto__') refuse(inner, 'a property cannot have this name. Rename it.')
        setOwn(property.properties, name, parse(listed[name], inner, trail, depth + 1))
      }
    }
    if (written.items != null) {
      const inner = at(written, 'items', { ...spot, path: `${spot.path ?? ''}[]` })
      property.items = parse(written.items, inner, trail, depth + 1)
      rangeOf(property.items.data, 0, inner)
    }
    return property
  }

  const root = parse(model, spot, [], 0)
  rangeOf(root.data, 1, at(model, 'data', spot))
  if (isPlain(key)) {
    // FakeIt's manual shows a key both with and without its `data` level.
    const written = key.data == null ? { data: key } : key
    root.key = parse(written, at(model, 'key', { ...spot, path: 'key' }), [], 1)
  } else if (key != null && typeof key !== 'string') {
    refuse(
      at(model, 'key', spot),
      `key must be a property's path or a data block, not ${show(key)}.`,
    )
  }
  return {
    name,
    path,
    spot,
    root: Object.assign(root, { name }),
    seed: (seed ?? undefined) as FakeItModel['seed'],
    source: [...sources].join('\n'),
    spotOf: (key) => at(model.data, key, at(model, 'data', spot)),
  }
}

function mapping(value: unknown, name: string, spot: Spot): Plain {
  if (value == null || isPlain(value)) return value ?? {}
  return refuse(spot, `${name} must hold "name: value" lines, not ${show(value)}.`)
}
