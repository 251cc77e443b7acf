import type { Hints } from '../../build/vocabulary'

export const words = VOCABULARY

const ALL_OPTIONS: Hints = Object.assign({}, ...Object.values(words.options).reverse())

/**
 * The keys for a place in a field. `path` holds the keys that indentation puts above it, and `flow`
 * the text whose open braces add to those.
 */
export function fieldKeys(before: string, path: string[], flow = before): Hints | undefined {
  const above = [...path, ...openKeys(flow)]
  const parent = above.at(-1) ?? ''
  if (['where', 'when'].includes(above.at(-2)!)) return words.test
  if (parent === 'where') return undefined
  // The nearest generator says which meaning a key such as `min` has.
  const names = before.match(/\w+(?=:)/g) ?? []
  const generator = names.findLast((name) => Object.hasOwn(words.generators, name))
  // A field may be called `date`, so generators are offered inside one too.
  return {
    ...ALL_OPTIONS,
    ...words.options[generator ?? ''],
    ...words.generators,
    ...words.common,
    ...(Object.hasOwn(words.inside, parent) && words.inside[parent]),
  }
}

/** The keys of the braces that a text leaves open. */
function openKeys(text: string): string[] {
  const open: string[] = []
  for (const [token, key = ''] of text.matchAll(/(?:(\w+)['"]?:\s*)?\{|\}/g)) {
    if (token === '}') open.pop()
    else open.push(key)
  }
  return open
}
