// docs/architecture.md says how a code block is marked.
import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { ExpectStatic } from 'vitest'
import { root, run } from './installed'

export const blocksOf = (text: string) =>
  Array.from(text.matchAll(/^```(\w+) ?(.*)\n([^]*?)^```$/gm), ([, language, mark, code]) => ({
    language,
    mark,
    code,
  }))

const runs = ({ language, mark }) =>
  /^[jt]s$/.test(language) ? mark === '' || mark === 'test' : mark === 'run'

export const hasExamples = (text: string) => blocksOf(text).some(runs)

export const tool = (path: string) => join(root, 'node_modules', path)

/** Runs a page's examples in a project, and checks what they print. Gives the TypeScript files. */
export async function runExamples(folder: string, text: string, expect: ExpectStatic) {
  const typed: string[] = []
  const save = (name: string, code: string) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), code)
    if (name.endsWith('.ts')) typed.push(name)
    return name
  }

  let output: string | undefined
  for (const [i, block] of blocksOf(text).entries()) {
    const { language, mark, code } = block
    if (mark.startsWith('file=')) save(mark.slice(5), code)
    if (mark === 'output') expect(output?.trimEnd()).toBe(code.trimEnd())
    if (!runs(block)) continue
    const file = save(`example-${i}${mark === 'test' ? '.test' : ''}.${language}`, code)
    if (language === 'sh') output = await run(folder, 'bash', '-e', file)
    else if (mark === 'test')
      output = await run(folder, 'node', tool('vitest/vitest.mjs'), 'run', file)
    else
      output = await run(
        folder,
        'node',
        ...(language === 'ts' ? [tool('jiti/lib/jiti-cli.mjs')] : []),
        file,
      )
  }
  return typed
}
