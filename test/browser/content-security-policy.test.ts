import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { buildSync } from 'esbuild'
import { mocker } from 'mockweave/full'
import { expect, onTestFinished, test } from 'vitest'
import { root } from '../installed'
import { listen, usePlayground } from './playground-support'

const chromium = usePlayground()

const schema = {
  id: { uuid: true },
  label: { template: 'no. {{n}}' },
  n: { faker: 'number.int({ min: 1, max: 9 })' },
  word: { faker: 'helpers.arrayElement', args: [['a', 'b']] },
}
const app = `
  import { mocker } from 'mockweave/full'
  const report = (error, db) => error?.message ?? JSON.stringify(db)
  window.results = [
    mocker({ seed: 1 }).schema('row', ${JSON.stringify(schema)}, 3).build(report),
    mockweave.mocker().schema('row', { incrementalId: 1 }, 2).build(report),
    mockweave.mocker().schema('row', { n: { eval: '1 + 1' } }, 1).build(report),
  ]`

test('a page that forbids eval builds the same data as Node, and is told why an expression fails', async () => {
  const files = {
    '/': '<script src="/bundle.js"></script><script src="/app.js"></script>',
    '/bundle.js': readFileSync(join(root, 'dist/mockweave.min.js')),
    '/app.js': buildSync({
      stdin: { contents: app, resolveDir: root },
      bundle: true,
      write: false,
      tsconfigRaw: '{}',
    }).outputFiles[0].text,
  }
  const { server, origin } = await listen(({ url = '' }, response) => {
    response.setHeader('Content-Security-Policy', "default-src 'self'")
    response.setHeader('Content-Type', `text/${url === '/' ? 'html' : 'javascript'}; charset=utf-8`)
    response.end(files[url])
  })
  onTestFinished(() => void server.close())

  const page = await chromium.page()
  await page.goto(origin)
  expect(await page.evaluate('window.results')).toEqual([
    JSON.stringify(mocker({ seed: 1 }).schema('row', schema, 3).buildSync()),
    '{"row":[1,2]}',
    expect.stringMatching(/^row\.n: .*forbids/),
  ])
})
