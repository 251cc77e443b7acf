import type { ImportDeclaration, Node, Program } from 'acorn'

/** The object on which the rewritten text leaves its default export, as `it`. */
export const EXPORTS = '$export'

interface Rewritten {
  /** The body of an async function. Everything keeps its line and column, for stack traces. */
  body: string
  imports: ImportDeclaration[]
}

/** Turns a module into a function body, since the sandbox can load no modules. */
export function rewriteModule(text: string, program: Program): Rewritten {
  const imports: ImportDeclaration[] = []
  let body = ''
  let done = 0
  const replace = ({ start }: Node, end: number, code = ';'): void => {
    const blank = text.slice(start, end).replace(/./g, ' ')
    const room = blank.search(/[^ ]|$/)
    body += text.slice(done, start) + code + blank.slice(Math.min(room, code.length))
    done = end
  }
  for (const node of program.body) {
    if (node.type === 'ImportDeclaration') {
      imports.push(node)
      replace(node, node.end)
    } else if (node.type === 'ExportDefaultDeclaration') {
      const keywords = /^export\s+default/.exec(text.slice(node.start))?.[0].length
      replace(node, keywords ? node.start + keywords : node.declaration.start, `;${EXPORTS}.it =`)
    } else if (node.type === 'ExportNamedDeclaration') {
      replace(node, node.declaration?.start ?? node.end)
    } else if (node.type === 'ExportAllDeclaration') replace(node, node.end)
  }
  return { body: (body + text.slice(done)).replace(/^#!/, '//'), imports }
}
