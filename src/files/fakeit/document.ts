import { isObject, isPlain, type Plain } from '../../core/data/plain'
import { pathOf, type Property, type Spot } from './property'
import type { Action, Scope } from './scope'
import { typeNamed, type Type } from './types'
import { compileItemsPostBuild, compileValue, type MakeValue } from './value'

/** A property, compiled. */
interface Field {
  name: string
  spot: Spot
  type: Type
  make?: MakeValue
  postBuild?: Action
  postBuildItems?(items: unknown): unknown
  fields: Field[]
  /** The value that it starts with in the document that is being made. */
  initial?: unknown
}

/**
 * Compiles the making of a document, or of an object in an array, in FakeIt's order: all properties
 * get their type's empty value, then each is built, then each gets its `post_build` and its type.
 */
export function compileDocument(model: Property, scope: Scope, spot: Spot): () => Plain {
  const fields = compileFields(model, scope, spot)
  const preBuild = scope.hook(model.data.pre_build, 'pre_build', spot)
  const postBuild = scope.hook(model.data.post_build, 'post_build', spot)

  const build = (fields: Field[], holder: Plain, document: Plain): void => {
    for (const { name, make, initial, fields: inner } of fields) {
      const current = holder[name]
      // A list that a function put there may be shared, so items go into a copy.
      if (make && current !== initial && Array.isArray(current)) holder[name] = current.slice()
      if (make) holder[name] = make(document, holder[name])
      if (inner.length > 0) build(inner, objectAt(holder, name, !!make), document)
    }
  }

  const convert = ({ type, spot }: Field, value: unknown): unknown => {
    try {
      return value === null ? value : type.convert(value)
    } catch (cause) {
      return scope.fail('its conversion', spot, cause)
    }
  }

  const finish = (fields: Field[], holder: Plain, document: Plain): void => {
    for (const field of fields) {
      const { name, postBuild, postBuildItems, fields: inner } = field
      const built = Object.hasOwn(holder, name) ? holder[name] : undefined
      const value = (postBuild ? postBuild(document) : postBuildItems?.(built)) ?? built
      if (value === undefined) delete holder[name]
      else holder[name] = convert(field, value)
      if (inner.length > 0) finish(inner, objectAt(holder, name, value !== built), document)
    }
  }

  return () => {
    const document = emptyObject(fields)
    preBuild?.(document)
    build(fields, document, document)
    finish(fields, document, document)
    postBuild?.(document)
    return document
  }
}

function compileFields({ properties = {} }: Property, scope: Scope, outer: Spot): Field[] {
  return Object.entries(properties).map(([name, written]) => {
    // `pre_run` may have added a property that has no data block.
    const property: Property = { ...written, data: written.data ?? {} }
    const spot = { ...outer, path: pathOf(outer.path, name), line: property.line as number }
    return {
      name,
      spot,
      type: typeNamed(property.type),
      make: compileValue(property, scope, spot, compileDocument),
      postBuild: scope.hook(property.data.post_build, 'post_build', spot),
      postBuildItems: compileItemsPostBuild(property, scope, spot),
      fields: compileFields(property, scope, spot),
    }
  })
}

function emptyObject(fields: Field[]): Plain {
  const object: Plain = {}
  for (const field of fields) {
    field.initial = field.fields.length > 0 ? emptyObject(field.fields) : field.type.initial()
    object[field.name] = field.initial
  }
  return object
}

/** The object that nested properties go into. One that a function gave may be shared, so it is copied. */
function objectAt(holder: Plain, name: string, given: boolean): Plain {
  const value = holder[name]
  if (!isObject(value)) return (holder[name] = {})
  return given && isPlain(value) ? (holder[name] = { ...value }) : value
}
