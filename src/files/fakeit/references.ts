import { getOwn, isPlain, setOwn, type Plain } from '../../core/data/plain'
import { show } from '../../core/errors/show'
import { suggest } from '../../core/errors/suggest'
import { refuse, type Spot } from './property'
import { copyLine } from './yaml/read-yaml'

/**
 * A property with the definitions that it refers to laid over it. `trail` holds the references that
 * led here, and gains those that are followed.
 */
export function resolveReferences(
  written: Plain,
  model: Plain,
  trail: string[],
  spot: Spot,
): Plain {
  const reference = referenceIn(written)
  if (reference === undefined) return written
  if (typeof reference !== 'string') {
    refuse(spot, `$ref must be in quotes, as in '#/definitions/Address', not ${show(reference)}.`)
  }
  if (trail.includes(reference) || trail.length > 64) {
    refuse(
      spot,
      `$ref ${show(reference)} contains itself, so its documents would never end.`,
      'CYCLE',
    )
  }
  trail.push(reference)
  return overlay(written, resolveReferences(lookUp(reference, model, spot), model, trail, spot))
}

function referenceIn(property: Plain): unknown {
  return isPlain(property.schema) && '$ref' in property.schema
    ? property.schema.$ref
    : property.$ref
}

function lookUp(reference: string, model: Plain, spot: Spot): Plain {
  let target = model
  for (const step of reference.replace(/^#\//, '').split('/')) {
    const next = getOwn(target, step)
    if (!isPlain(next)) {
      const cure = suggest(step, Object.keys(target)) || ' Add it under "definitions".'
      refuse(spot, `$ref ${show(reference)} names nothing in this file.${cure}`)
    }
    target = next
  }
  return target
}

/** As in FakeIt, mappings merge, and where both set a value the definition wins. */
function overlay(own: Plain, definition: Plain): Plain {
  const merged: Plain = {}
  for (const layer of [own, definition]) {
    for (const [key, value] of Object.entries(layer)) {
      const below = getOwn(merged, key)
      setOwn(merged, key, isPlain(below) && isPlain(value) ? overlay(below, value) : value)
      copyLine(layer, merged, key)
    }
  }
  return merged
}
