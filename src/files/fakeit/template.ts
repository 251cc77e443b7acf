import type { Plain } from '../../core/data/plain'
import { textOf } from './types'

export interface OldFaker extends Plain {
  fake(template: string): string
}

type FillText = (faker: OldFaker) => string

/** Parses a `fake` template once. faker's own `fake` would parse it for each document. */
export function compileTemplate(template: string): FillText {
  const pieces: FillText[] = []
  let from = 0
  for (let open; (open = template.indexOf('{{', from)) >= 0;) {
    const close = template.indexOf('}}', open)
    if (close < 0) break
    const text = template.slice(from, open)
    const tag = compileTag(template.slice(open + 2, close))
    pieces.push(text ? (faker) => text + tag(faker) : tag)
    from = close + 2
  }
  const end = template.slice(from)
  return (faker) => {
    let text = ''
    for (const piece of pieces) text += piece(faker)
    return text + end
  }
}

function compileTag(tag: string): FillText {
  const byFaker: FillText = (faker) => faker.fake(`{{${tag}}}`)
  const [, module, method, written] = /^(\w+)\.(\w+)(?:\((.*)\))?$/s.exec(tag.trim()) ?? []
  if (!module) return byFaker
  const args = argumentsIn(written)
  return (faker) => {
    const owner = faker[module] as Plain | undefined
    const call = owner?.[method]
    return typeof call === 'function' ? textOf(call.apply(owner, args())) : byFaker(faker)
  }
}

/** JSON, or else one piece of text. Made anew for each call, since a method may change them. */
function argumentsIn(written = ''): () => unknown[] {
  const parse = (): unknown[] => JSON.parse(`[${written}]`)
  try {
    return parse().length === 0 ? () => [] : parse
  } catch {
    return () => [written]
  }
}
