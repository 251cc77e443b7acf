import { expect, test } from 'vitest'
import { CLI, start } from '../cli/run'
import { folderWith } from '../models/folder'

test.each(
  [
    ['a.csv', `a,b,c,d,e,f,g,h\n${'1,,,,,,,\n'.repeat(600_000)}`],
    ['a.json', `[${'{"a":[]},'.repeat(900_000)}{}]`],
    ['a.yaml', `[${'[1],'.repeat(200_000)}]`],
  ].map(([file, text]) => ({ file, text })),
)('$file is refused where it would crash a small heap', async ({ file, text }) => {
  const cwd = folderWith({ [file]: text, 'm.yaml': `inputs: { a: ${file} }` })
  const { code, err } = await start(cwd, ['--max-old-space-size=32', CLI, 'generate', 'm.yaml'])
    .done
  expect([code, err]).toEqual([1, expect.stringMatching(/does not fit in the 32 MB.*NODE_OPTIONS/)])
})
