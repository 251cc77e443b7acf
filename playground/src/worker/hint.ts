import type { Sketch } from '../saved/sketch'

/** A sentence to add to a problem whose likely cause is text that was pasted from elsewhere. */
export function hintFor({ language, text }: Sketch, reason: string): string {
  if (language === 'yaml') {
    const script = /^(?:import|export|const) /m.test(text)
    return script ? ' This looks like JavaScript: switch the language above.' : ''
  }
  if (/^schemas:/m.test(text)) return ' This looks like YAML: switch the language above.'
  if (/^\s*\{\s*"/.test(text)) return ' This looks like JSON: switch to YAML, which reads it.'
  const unimported = reason === 'mocker is not defined'
  return unimported ? ". Add: import { mocker } from 'mockweave/full'" : ''
}
