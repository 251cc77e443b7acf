import { parseExpression } from '../compile/expression'
import { LIBRARIES, registerHint } from '../compile/foreign'
import { aside, createNode } from '../compile/node'
import type { Field, Site } from '../compile/types'
import { asKey, isObject, isPlain, type Plain } from '../data/plain'
import { descriptors } from '../descriptors'
import { invalid, mustBe } from '../errors/invalid'
import { MockerError } from '../errors/mocker-error'
import { show } from '../errors/show'
import { suggest } from '../errors/suggest'
import { COMMON_OPTIONS, isGeneratorName, isKeyed, isSchema } from './classify'

/** The fields of a nested object, conditional keys included. */
export function parseFields(spec: Plain, site: Site): Field[] {
  const { env, place } = site
  const keys = Object.keys(spec).filter((key) => {
    const value = spec[key]
    if (typeof value === 'function' || isKeyed(value) || Array.isArray(value)) return true
    return !COMMON_OPTIONS.includes(key) && refusePlainValue(key, spec, site)
  })
  const names = keys.map((key) =>
    key.includes(',') ? asKey(key.slice(key.lastIndexOf(',') + 1).trim()) : key,
  )
  const conditional = names.filter((name, i) => name !== keys[i])
  const prefix = site.at || !site.id.endsWith('[]') ? place.path : `${place.path}[]`

  const fields = keys.map((written, i): Field => {
    const key = names[i]
    const local = site.local.concat(key)
    const inner: Site = {
      env,
      place: { entity: place.entity, path: prefix ? `${prefix}.${key}` : key },
      id: `${site.id}.${key}`,
      at: site.at && local,
      scope: site.scope,
      local,
      sparse: site.sparse || conditional.includes(key),
      variant: site.variant || conditional.includes(key),
    }
    if (key === '__proto__' || (!key && written)) {
      invalid(place, `${show(written)} cannot name a field. Rename it.`)
    }
    const value = spec[written]
    // A mistyped generator with settings, such as { itn: { max: 9 } }, is reported at its own level.
    if (keys.length === 1 && place.path && holdsSettings(value, site)) {
      if (key === 'sequence') mustBe(place, key, 'the first number', value)
      const near = suggest(key, generatorNames(site))
      if (near) refuseGenerator(key, near, site)
    }
    const node = env.parse(value, inner)
    if (node.fields && Object.hasOwn(RANGES, key)) warnOfRange(key, node.fields, site)
    if (key === written) return { key, node }
    const condition = written.slice(0, written.lastIndexOf(','))
    const test = createNode(
      'condition',
      aside(inner, condition),
      parseExpression(condition, 'the condition', inner),
    )
    return { key, node, condition: test }
  })

  for (const { key, node } of conditional.length > 0 ? fields : []) {
    if (fields.some((other) => other.key === key && other.node.virtual !== node.virtual)) {
      invalid(node.place, 'is virtual under one condition and not under another. Use two names.')
    }
  }
  return fields
}

/** The descriptors whose settings are often written as fields, and how to say it instead. */
const RANGES: Record<string, [string, string, string, string]> = {
  date: ['from', 'to', 'after', 'before'],
  int: ['min', 'max', 'min', 'max'],
  float: ['min', 'max', 'min', 'max'],
}

function warnOfRange(key: string, fields: Field[], { env, place }: Site): void {
  const names = RANGES[key]
  const ends = fields.flatMap((field) => {
    const path = field.node.kind === 'self' && field.node.reads?.[0].path.join('.')
    const end = names.indexOf(field.key)
    return path && end >= 0 ? `${names[end < 2 ? end + 2 : end]}: ${show(path)}` : []
  })
  if (ends.length === 0 || !place.path) return
  const cure = `For a ${key} that depends on the row, write { ${key}: { ${ends.join(', ')} } }.`
  env.warn(place, `gives an object with a field called "${key}". ${cure}`)
}

function holdsSettings(value: unknown, { env }: Site): boolean {
  const inner = isPlain(value) ? Object.values(value) : []
  return inner.length > 0 && !inner.some(isObject) && !isSchema(value, env.generators)
}

function generatorNames({ env }: Site): string[] {
  return [...Object.keys(env.generators), ...Object.keys(descriptors), ...LIBRARIES]
}

function refusePlainValue(key: string, spec: Plain, site: Site): never {
  const { env, place } = site
  const value = spec[key]
  const beside = Object.keys(spec).find((other) => isSchema(spec[other], env.generators))
  const generator = isGeneratorName(key, env.generators)
  const near = beside || generator ? '' : suggest(key, generatorNames(site))
  const write = `write ${key}: ${asField(value)}`
  if (!beside && !generator) {
    if (LIBRARIES.includes(key)) refuseGenerator(key, registerHint(key), site)
    // A whole schema is seldom one descriptor, so there a key is first taken for a field.
    if (place.path)
      refuseGenerator(
        key,
        `${near || ' Register it with addGenerator.'} If it is a field, ${write}.`,
        site,
      )
  }
  const cure =
    beside && generator
      ? `If it is a generator, "${beside}" beside it must be a plain value too, not a function or descriptor.`
      : `Instead, ${write}.${near && ` Or is it a generator?${near}`}`
  const path = place.path ? `${place.path}.${key}` : key
  return invalid({ ...place, path }, `a plain value is not a field. ${cure}`)
}

function asField(value: unknown): string {
  const path = typeof value === 'string' && /^[a-z]+\.[a-z]\w{3,}(?:\(.*\))?$/i.test(value)
  return `${path ? `{ faker: ${show(value)} }, or ` : ''}{ static: ${show(value)} }`
}

function refuseGenerator(key: string, cure: string, { place }: Site): never {
  throw new MockerError('UNKNOWN_GENERATOR', `"${key}" is not a generator.${cure}`, place)
}
