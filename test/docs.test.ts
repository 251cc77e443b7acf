// Runs the examples in the README and docs/, each page in a project of its own. docs/architecture.md
// says how a code block is marked.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { projectWithPackage, root, run } from './installed'

const pages = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)]
  .filter((page) => page.endsWith('.md'))
  .map((page) => ({ page, text: readFileSync(join(root, page), 'utf8') }))

const blocksOf = (text: string) =>
  Array.from(text.matchAll(/^```(\w+) ?(.*)\n([^]*?)^```$/gm), ([, language, mark, code]) => ({
    language,
    mark,
    code,
  }))

const runs = ({ language, mark }) =>
  /^[jt]s$/.test(language) ? mark === '' || mark === 'test' : mark === 'run'
const tool = (path: string) => join(root, 'node_modules', path)

test.concurrent.for(pages.filter(({ text }) => blocksOf(text).some(runs)))(
  'the examples in $page work',
  { timeout: 300_000 },
  async ({ text }, { expect, onTestFinished }) => {
    const folder = projectWithPackage()
    onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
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
    if (typed.length === 0) return
    const flags =
      '--noEmit --strict --skipLibCheck --module preserve --target esnext --types node --allowImportingTsExtensions'
    await run(folder, 'node', tool('typescript/bin/tsc'), ...flags.split(' '), ...typed)
  },
)

test.each(pages)('the links in $page lead somewhere', ({ page, text }) => {
  const targets = Array.from(text.matchAll(/\]\((?!\w+:|#)([^)#]+)/g), ([, target]) => target)
  expect(targets.filter((target) => !existsSync(join(root, dirname(page), target)))).toEqual([])
})

test('the README lists every page', () => {
  expect(
    pages
      .slice(1)
      .filter(({ page }) => !pages[0].text.includes(`(${page})`))
      .map(({ page }) => page),
  ).toEqual([])
})
