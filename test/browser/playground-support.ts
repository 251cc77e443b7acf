import { execFileSync } from 'node:child_process'
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createServer, type RequestListener } from 'node:http'
import { tmpdir } from 'node:os'
import { delimiter, extname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { chromium, type Browser, type BrowserContextOptions, type Page } from 'playwright-core'
import { afterAll, afterEach, beforeAll, expect } from 'vitest'
import { encodeLink } from '../../playground/src/saved/link'

export const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url))
const SITE = fileURLToPath(new URL('../../dist/playground', import.meta.url))
const SUB_PATH = '/some/where/'
const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
}

export const IMPORT = "import { mocker } from 'mockweave/full'\n"

export async function listen(respond: RequestListener) {
  const server = createServer(respond)
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve))
  return { server, origin: `http://127.0.0.1:${(server.address() as any).port}` }
}

function findChromium() {
  const names = ['chromium', 'chromium-browser', 'google-chrome']
  const folders = (process.env.PATH ?? '').split(delimiter)
  const onPath = folders.flatMap((folder) => names.map((name) => join(folder, name)))
  const found = process.env.CHROMIUM_PATH ?? onPath.find((file) => existsSync(file))
  if (!found) throw new Error('Put Chromium on PATH, or set CHROMIUM_PATH.')
  return found
}

/** Chromium, and the built playground under a sub-path of a host that adds no special headers. */
export function usePlayground() {
  let browser: Browser
  let host: Awaited<ReturnType<typeof listen>>
  const errors: unknown[] = []
  const site = {
    url: '',
    /** The paths that the host was asked for in this test. */
    requests: [] as string[],
    async page(options?: BrowserContextOptions) {
      const context = await browser.newContext({
        viewport: { width: 1360, height: 800 },
        ...options,
      })
      context.on('weberror', (error) => errors.push(error.error()))
      return context.newPage()
    },
    async open(fragment = '', options?: BrowserContextOptions) {
      const page = await site.page(options)
      await page.goto(`${site.url}#${fragment}`)
      await settled(page)
      return page
    },
    openModel: async (text: string, more = {}) =>
      site.open(await encodeLink({ language: 'js', text, seed: '1', locale: '', ...more })),
  }

  beforeAll(async () => {
    if (!existsSync(SITE)) throw new Error('Run "npm run build" first.')
    host = await listen(({ url = '' }, response) => {
      site.requests.push(url)
      const file = join(SITE, url.slice(SUB_PATH.length) || 'index.html')
      if (!url.startsWith(SUB_PATH) || !existsSync(file)) return response.writeHead(404).end()
      response.writeHead(200, {
        'content-type': TYPES[extname(file)] ?? 'application/octet-stream',
      })
      response.end(readFileSync(file))
    })
    site.url = host.origin + SUB_PATH
    const args = ['--disable-gpu', '--disable-quic', '--disable-background-networking']
    browser = await chromium.launch({ executablePath: findChromium(), args })
  })
  afterEach(async () => {
    for (const context of browser.contexts()) await context.close()
    site.requests.length = 0
    expect(errors.splice(0)).toEqual([])
  })
  afterAll(async () => {
    await browser?.close()
    host?.server.close()
  })
  return site
}

/** Waits until the latest change has been built and drawn, or refused. */
export async function settled(page: Page) {
  await page.waitForSelector('[data-state=built], [data-state=failed]', { timeout: 60_000 })
}

export const eventually = <Value>(read: () => Value) => expect.poll(read, { timeout: 30_000 })

export async function replaceText(page: Page, text: string) {
  await page.getByRole('textbox', { name: 'Model' }).focus()
  await page.keyboard.press('ControlOrMeta+a')
  await page.keyboard.insertText(text)
}

export const editorText = async (page: Page) =>
  (await page.locator('.cm-line').allTextContents()).join('\n')

export const button = (page: Page, name: string | RegExp) =>
  page.getByRole('button', { name, exact: true })

/** The text of the rows in sight, each starting with its number. */
export const rowsInSight = (page: Page, selector = '.grid tbody tr') =>
  page.$$eval(selector, (rows) =>
    rows.map((row) => [...row.children].slice(0, -1).map((cell) => cell.textContent)),
  )

export async function download(page: Page, choice: string) {
  await button(page, 'Download').click()
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    button(page, new RegExp(`^${choice}.*table`)).click(),
  ])
  await page.keyboard.press('Escape')
  return { name: file.suggestedFilename(), text: readFileSync(await file.path(), 'utf8') }
}

/** What the command line prints for the same model. */
export function generate(name: string, text: string, ...flags: string[]) {
  const cwd = mkdtempSync(join(tmpdir(), 'mockweave-playground-'))
  try {
    writeFileSync(join(cwd, name), text)
    const options = { cwd, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 28 } as const
    return execFileSync(process.execPath, [CLI, 'generate', name, ...flags], options)
  } finally {
    rmSync(cwd, { recursive: true })
  }
}
