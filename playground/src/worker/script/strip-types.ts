import { transform } from 'sucrase'

const TOKEN = /[\w$]+|\S/g

/** TypeScript as JavaScript, line for line. Types are not checked. */
export function stripTypes(text: string): string {
  return transform(text, { transforms: ['typescript'], disableESTransforms: true }).code
}

/** Where an offset in stripped code is in its source, whose line has the same tokens and more. */
export function sourceOffset(source: string, code: string, offset: number): number {
  const before = code.slice(0, offset).split('\n')
  const column = before.at(-1)!.length
  const lines = source.split('\n', before.length)
  const line = lines.pop()!
  const start = lines.reduce((sum, { length }) => sum + length + 1, 0)
  const written = [...line.matchAll(TOKEN)]
  let next = 0
  for (const { 0: token, index } of code
    .slice(offset - column)
    .split('\n', 1)[0]
    .matchAll(TOKEN)) {
    const found = written.findIndex(([other], i) => i >= next && other === token)
    if (found < 0) continue
    if (index + token.length > column) return start + written[found].index + column - index
    next = found + 1
  }
  return start + line.length
}
