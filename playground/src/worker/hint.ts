import type { Sketch } from '../saved/sketch'

const TYPESCRIPT = /\b(?:as const|satisfies \w|import type |interface \w+ \{|(?:const|let) \w+: )/

/** A sentence to add to a problem whose likely cause is text that was pasted from elsewhere. */
export function hintFor({ language, text }: Sketch, reason: string): string {
  if (language === 'yaml') {
    const script = /^(?:import|export|const) /m.test(text)
    return script ? ' This looks like JavaScript: switch the language above.' : ''
  }
  if (/^schemas:/m.test(text)) return ' This looks like YAML: switch the language above.'
  if (/^\s*\{\s*"/.test(text)) return ' This looks like JSON: switch to YAML, which reads it.'
  if (reason === 'mocker is not defined') return ". Add: import { mocker } from 'mockweave/full'"
  const unparsed = /^(?:Unexpected|Missing|The keyword) /.test(reason)
  return unparsed && TYPESCRIPT.test(text) ? ' This looks like TypeScript: remove the types.' : ''
}
