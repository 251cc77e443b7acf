import { afterAll, beforeAll, expect, test } from 'vitest'
import {
  button,
  download,
  eventually,
  IMPORT,
  listen,
  replaceText,
  rowsInSight,
  settled,
  usePlayground,
} from './playground-support'

const site = usePlayground()

let other: Awaited<ReturnType<typeof listen>>
let connections = 0
beforeAll(async () => {
  other = await listen((_, response) => {
    response.writeHead(200, {
      'access-control-allow-origin': '*',
      'content-type': 'text/javascript',
    })
    response.end()
  })
  other.server.on('connection', () => connections++)
})
afterAll(() => void other.server.close())

/** A model whose one row says, for each expression, whether it worked. */
const trying = (attempts: Record<string, string>, prelude = '') => `${IMPORT}${prelude}
const outcome = (work) => Promise.resolve().then(work).then(() => 'worked', () => 'refused')
const opens = (it) => new Promise((resolve, reject) => Object.assign(it, { onopen: resolve, onmessage: resolve, onerror: reject }))
export default mocker().seed('t', [{
${Object.entries(attempts)
  .map(([name, code]) => `${name}: await outcome(async () => ${code}),`)
  .join('\n')}
}])`
const allRefused = (attempts: object) =>
  Object.fromEntries(Object.keys(attempts).map((name) => [name, 'refused']))

test('a model can reach no server, not even the one that the page came from', async () => {
  const attempts = {
    fetch: 'fetch(url)',
    opaqueFetch: "fetch(url, { mode: 'no-cors' })",
    xhr: "{ const xhr = new XMLHttpRequest(); xhr.open('GET', url, false); xhr.send() }",
    socket: "opens(new WebSocket(url.replace('http', 'ws')))",
    events: 'opens(new EventSource(url))',
    script: 'importScripts(url)',
    module: 'import(url)',
    font: "new FontFace('f', `url(${url})`).load()",
    worker: `{
      const code = 'fetch("' + url + '").then(() => postMessage(true), () => postMessage(false))'
      const { data } = await opens(new Worker(URL.createObjectURL(new Blob([code]))))
      if (!data) throw 0
    }`,
    rtc: 'new RTCPeerConnection()',
  }
  for (const url of [`${other.origin}/probe`, `${site.url}probe`]) {
    const page = await site.openModel(trying({ control: '1', ...attempts }, `const url = '${url}'`))
    const { t } = JSON.parse((await download(page, 'JSON')).text)
    expect(t).toEqual([{ control: 'worked', ...allRefused(attempts) }])
  }
  expect(connections).toBe(0)
  expect(site.requests.filter((path) => path.includes('probe'))).toEqual([])

  // The same browser does reach that server from outside the sandbox.
  await (await site.page()).goto(other.origin)
  expect(connections).toBeGreaterThan(0)
})

test('a model cannot reach the page or its storage', async () => {
  const attempts = {
    document: 'document.title',
    parent: 'parent.location.href',
    localStorage: 'localStorage.length',
    indexedDB: "indexedDB.open('a')",
    caches: 'caches.keys()',
    files: 'navigator.storage.getDirectory()',
    origin: "{ if (origin === 'null') throw 0 }",
  }
  const page = await site.openModel(trying(attempts))
  expect(JSON.parse((await download(page, 'JSON')).text).t).toEqual([allRefused(attempts)])
  const frames = await page.$$eval('iframe', (all) => all.map((frame) => `${frame.sandbox}`))
  expect(new Set(frames)).toEqual(new Set(['allow-scripts']))
})

test('nothing that one model does is left for the next', async () => {
  const model = (n: number) =>
    `${IMPORT}self.runs = (self.runs ?? 0) + 1\nmocker().seed('t', [{ n: ${n}, runs }])`
  const page = await site.openModel(model(1))
  await replaceText(page, model(2))
  await eventually(() => rowsInSight(page)).toEqual([['1', '2', '1']])
})

test('an endless loop is stopped with a message, while the page and the last result work', async () => {
  const page = await site.open()
  await replaceText(
    page,
    `${IMPORT}mocker().schema('t', { a() { console.log('looping'); for (;;); } }, 1)`,
  )
  const worker = (await page.waitForEvent('console')).worker()!
  await button(page, 'user 40').click()
  await page.getByRole('table', { name: 'user' }).waitFor()
  expect(await page.textContent('#status')).toBe('Building…')

  await settled(page)
  expect(await page.textContent('#problem p')).toContain(
    'Stopped after 10 seconds. Look for an endless loop',
  )
  expect(worker).toBeTruthy()
  await eventually(() => page.workers().includes(worker)).toBe(false)
  await replaceText(page, `${IMPORT}mocker().seed('next', [1])`)
  await button(page, 'next 1').waitFor()
})

test('an edit ends an endless loop at once', async () => {
  const page = await site.open()
  await replaceText(page, "console.log('looping'); for (;;);")
  await page.waitForEvent('console')
  await replaceText(page, `${IMPORT}mocker().seed('next', [1])`)
  await settled(page)
  expect(await page.textContent('#entities')).toBe('next 1')
})

test('a loop that starts after the build is stopped too', async () => {
  const page = await site.openModel(
    `${IMPORT}mocker().seed('t', [{ a: { toJSON() { for (;;); } } }])`,
  )
  await eventually(() => page.textContent('#view')).toContain('Stopped after 10 seconds')
})

test('generated text is shown as text, wherever it appears', async () => {
  const markup = '<img src=x onerror=document.title=1 class=injected>'
  const page = await site.openModel(`${IMPORT}const m = '${markup}'
    mocker().schema(m, { id: { static: m }, [m]: { static: { [m]: m } } }, 1)
      .schema('b', { [m]: { hasOne: m, get: 'id' } }, 1)`)
  const showsAsText = async (selector: string) => {
    await eventually(() => page.locator(selector).first().textContent()).toContain(markup)
    expect(await page.locator('.injected').count()).toBe(0)
  }
  for (const selector of ['#entities', 'thead .chart', 'tbody']) await showsAsText(selector)
  await page.locator('.chart').first().click()
  await showsAsText('.bar-list')
  await page.keyboard.press('Escape')
  expect((await download(page, 'CSV')).name).toMatch(/^%3Cimg[^<>]*\.csv$/)
  await button(page, 'JSON').click()
  await showsAsText('.json')
  await button(page, 'Diagram').click()
  await showsAsText('.diagram')
  await replaceText(page, `throw new Error('${markup}')`)
  await showsAsText('#problem')
})
