// Runs the examples in the README and docs/, each page in a project of its own.
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { hasExamples, runExamples, tool } from '../doc-examples'
import { projectWithPackage, root, run } from '../installed'

const pages = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)]
  .filter((page) => page.endsWith('.md'))
  .map((page) => ({ page, text: readFileSync(join(root, page), 'utf8') }))

test.concurrent.for(pages.filter(({ text }) => hasExamples(text)))(
  'the examples in $page work',
  { timeout: 300_000 },
  async ({ text }, { expect, onTestFinished }) => {
    const folder = projectWithPackage()
    onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
    const typed = await runExamples(folder, text, expect)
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
