import type { Language } from '../saved/sketch'

/** Read from the text, which does not build while a name is half typed. */
export function entityNames(text: string, language: Language): string[] {
  const sections = [...text.matchAll(/^(?:schemas|inputs):.*\n((?:(?:[ #].*)?(?:\n|$))*)/gm)]
  const matches =
    language === 'js'
      ? [...text.matchAll(/\.(?:schema|seed)\(\s*['"`]([^'"`\n]+)/g)]
      : sections.flatMap(([, lines]) => {
          const indent = /^ +(?=\w)/m.exec(lines)?.[0]
          return [...lines.matchAll(new RegExp(`^${indent}([\\w-]+):`, 'gm'))]
        })
  return [...new Set(matches.map(([, name]) => name))]
}
