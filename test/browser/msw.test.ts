import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { buildSync } from 'esbuild'
import { expect, onTestFinished, test, vi } from 'vitest'
import { mockweave, SHOP } from '../cli/run'
import { projectWithPackage, root } from '../installed'
import { listen, usePlayground } from './playground-support'

const chromium = usePlayground()

const app = `
  import { mocker } from 'mockweave'
  import { api } from 'mockweave/api'
  import { http } from 'msw'
  import { setupWorker } from 'msw/browser'

  const id = { incrementalId: 1 }
  const mock = mocker({ seed: 1 })
    .schema('user', { id, postIds: { children: 'post', by: 'writer', get: 'id' } }, 1)
    .schema('post', { id, writer: { hasOne: 'user', get: 'id' }, title: { template: 'No. {{id}}' } }, 2)
  const server = api(mock, { base: '/api' })
  window.reset = server.reset
  window.ready = setupWorker(http.all('/api/*', ({ request }) => server.fetch(request))).start({ quiet: true })`

async function pageOf(files: Record<string, string | Buffer>) {
  const { server, origin } = await listen(({ url = '' }, response) => {
    response.setHeader('Content-Type', `text/${url === '/' ? 'html' : 'javascript'}; charset=utf-8`)
    response.end(files[url])
  })
  onTestFinished(() => void server.close())
  const page = await chromium.page()
  await page.goto(origin)
  const ask = (url: string, init?: RequestInit) =>
    page.evaluate(
      async ([url, init]: any) => {
        const response = await fetch(url, init)
        return [response.status, response.headers.get('x-total-count'), await response.json()]
      },
      [url, init],
    )
  return { page, ask }
}

test("MSW's service worker answers a page's requests from the API", async () => {
  const bundle = buildSync({
    stdin: { contents: app, resolveDir: root },
    bundle: true,
    write: false,
    tsconfigRaw: '{}',
  })
  const { page, ask } = await pageOf({
    '/': '<script src="/app.js"></script>',
    '/app.js': bundle.outputFiles[0].text,
    '/mockServiceWorker.js': readFileSync(join(root, 'node_modules/msw/lib/mockServiceWorker.js')),
  })
  await page.evaluate('window.ready.then(() => {})')

  const made = { id: 3, writer: 1, title: 'No. 3' }
  expect(await ask('/api/user/1/post', { method: 'POST', body: '{}' })).toEqual([201, null, made])
  expect(await ask('/api/post?_sort=id&_order=desc&_limit=1')).toEqual([200, '3', [made]])
  expect(await ask('/api/user/1')).toEqual([200, null, { id: 1, postIds: [1, 2, 3] }])
  await page.evaluate('window.reset()')
  expect(await ask('/api/user/1')).toEqual([200, null, { id: 1, postIds: [1, 2] }])
})

test('a page on another port of this machine can use the command, whose root page links to rows', async () => {
  const folder = projectWithPackage()
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  writeFileSync(join(folder, 'mockweave.yaml'), SHOP)
  const { seen } = mockweave(folder, 'serve --port 0')
  const url = await vi.waitFor(() => / at (\S+)/.exec(seen.err)![1], 30_000)

  const { page, ask } = await pageOf({ '/': '<p>An application</p>' })
  const patch = {
    method: 'PATCH',
    headers: { 'content-type': 'application/json' },
    body: '{"name":"Ann"}',
  }
  expect(await ask(`${url}user/1`, patch)).toEqual([200, null, { id: 1, name: 'Ann' }])
  expect(await ask(`${url}user?_limit=1`)).toEqual([200, '3', [{ id: 1, name: 'Ann' }]])

  await page.goto(url)
  await page.getByRole('link', { name: '/user/:id', exact: true }).click()
  await page.getByText('"Ann"').waitFor()
})
