import type { Descriptor } from '../compile/node'
import { toJson } from '../data/identity'
import { parsePath, readPath } from '../data/path'
import { isObject } from '../data/plain'
import { invalid, mustBe } from '../errors/invalid'

export const template: Descriptor = {
  parse({ template: text }, { place }) {
    if (typeof text !== 'string') mustBe(place, 'template', 'text such as "user-{{id}}"', text)
    const pieces = text.split(/\{\{([^{}]*)\}\}/)
    const texts = pieces.filter((_, i) => i % 2 === 0)
    if (texts.some((piece) => piece.includes('{{'))) {
      invalid(place, 'its template has a "{{" with no "}}". Close it.')
    }
    const reads = pieces
      .filter((_, i) => i % 2 === 1)
      .map((path) => parsePath(path.trim(), 'what stands between {{ and }}', place))
    return {
      reads,
      compile: (run) => () => {
        let result = texts[0]
        for (let i = 0; i < reads.length; i++) {
          result += asText(readPath(run.context.object, reads[i])) + texts[i + 1]
        }
        return result
      },
    }
  },
}

/** Text that is the same in every time zone. A missing value is empty. */
export function asText(value: unknown): string {
  if (!isObject(value)) return String(value ?? '')
  const json = toJson(value)
  // Dates, URLs, decimals and ObjectIds are strings in JSON, and want no quotes here.
  return json[0] === '"' ? JSON.parse(json) : json
}
