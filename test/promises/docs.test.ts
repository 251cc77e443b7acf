import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { runExamples } from '../doc-examples'
import { projects, releasedSource } from './folders'

test.each([
  'builder',
  'schemas',
  'relations',
  'generators',
  'old-faker',
  'testing',
  'fixtures',
  'typescript',
])('the examples of the released page %s print what it says', async (name) => {
  const text = readFileSync(join(releasedSource, `docs/${name}.md`), 'utf8')
  await runExamples(join(projects.current, name), text, expect)
})
