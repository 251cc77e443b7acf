import { deflateSync } from 'node:zlib'
import type { Page } from 'playwright-core'
import { expect, test } from 'vitest'
import { DRAFT_V1, LINK_V1, SKETCH_V1 } from '../playground/pinned'
import {
  button,
  download,
  editorText,
  eventually,
  generate,
  IMPORT,
  replaceText,
  settled,
  usePlayground,
} from './playground-support'

const site = usePlayground()
const MINE = `${IMPORT}mocker().schema('mine', { a: { faker: 'person.lastName' } }, 3)`

const onScreen = async (page: Page) => ({
  language: await page.getAttribute('#language [aria-pressed=true]', 'value'),
  text: await editorText(page),
  seed: await page.inputValue('#seed'),
  locale: await page.inputValue('#locale'),
})
const draftTexts = (page: Page) =>
  page.evaluate(() => Object.values(localStorage).map((value) => JSON.parse(value).text))

test('a draft survives a reload and a new visit', async () => {
  const page = await site.open()
  await replaceText(page, MINE)
  await page.fill('#seed', '9')
  await page.selectOption('#locale', 'fr')
  const draft = { language: 'js', text: MINE, seed: '9', locale: 'fr' }
  await page.reload()
  await eventually(() => onScreen(page)).toEqual(draft)
  await page.goto(site.url)
  await eventually(() => onScreen(page)).toEqual(draft)
})

test('opening and editing an example or a link leaves the draft alone', async () => {
  const page = await site.open()
  await replaceText(page, MINE)
  await button(page, 'Examples').click()
  await page.getByRole('link', { name: /^A shop/ }).click()
  await eventually(() => editorText(page)).toContain("schema('product'")
  await page.goBack()
  await eventually(() => editorText(page)).toBe(MINE)

  await page.goForward()
  await eventually(() => page.textContent('#title')).toBe('A shop')
  await replaceText(page, '// from the example')
  await page.goto(`${site.url}#${LINK_V1}`)
  await eventually(() => page.textContent('#title')).toBe('Shared model')
  await replaceText(page, '# from the link')
  expect((await draftTexts(page)).sort()).toEqual(['# from the link', '// from the example', MINE])

  await button(page, 'Examples').click()
  page.once('dialog', (dialog) => dialog.accept())
  await button(page, /^Delete A shop/).click()
  await page
    .locator('.drafts')
    .getByRole('link', { name: /^A multi-tenant shop mine/ })
    .click()
  await eventually(() => editorText(page)).toBe(MINE)
  expect((await draftTexts(page)).sort()).toEqual(['# from the link', MINE])
})

test('two tabs on one draft both keep their work', async () => {
  const first = await site.open()
  await replaceText(first, '// start')
  await eventually(() => first.url()).toContain('#draft=')
  const second = await first.context().newPage()
  await second.goto(first.url())
  await settled(second)
  await replaceText(second, '// second')
  await eventually(() => draftTexts(first)).toEqual(['// second'])
  await replaceText(first, '// first')
  expect((await draftTexts(first)).sort()).toEqual(['// first', '// second'])
})

test('a shared link opens the same model and data in another browser', async () => {
  const page = await site.open('', { permissions: ['clipboard-read', 'clipboard-write'] })
  await replaceText(page, MINE)
  await page.selectOption('#locale', 'pl')
  await settled(page)
  const data = await download(page, 'JSON')
  await button(page, 'Share').click()
  await button(page, 'Copy').click()
  await page.getByText('Copied.').waitFor()
  const [address, fragment] = (await page.evaluate(() => navigator.clipboard.readText())).split('#')
  expect(address).toBe(site.url)

  const other = await site.open(fragment)
  expect(await onScreen(other)).toEqual(await onScreen(page))
  expect(await download(other, 'JSON')).toEqual(data)
})

test('the link and the draft of format 1 still open', async () => {
  const page = await site.open(LINK_V1)
  expect(await onScreen(page)).toEqual(SKETCH_V1)
  expect((await download(page, 'JSON')).text).toBe(
    generate('a.yaml', SKETCH_V1.text, '--seed', '7'),
  )

  await page.evaluate(({ key, value }) => localStorage.setItem(key, value), DRAFT_V1)
  await page.goto(site.url)
  await eventually(() => page.textContent('#title')).toBe('Cafés')
  expect(await onScreen(page)).toEqual(SKETCH_V1)
})

test.each([
  ['damaged or was cut short', LINK_V1.slice(0, -5)],
  ['newer playground (format 2)', 'v2.abc'],
  ['more than 500 kB', `v1.${deflateSync(Buffer.alloc(50e6)).toString('base64url')}`],
  ['no such example', 'example=none'],
  ['no such draft', 'draft=none'],
])('a bad address says "%s", and the page works', async (message, fragment) => {
  const page = await site.open(fragment)
  expect(await page.locator('#notice').innerText()).toContain(message)
  expect(await page.textContent('#status')).toContain('in 5 tables')
})

test.each([
  ['newer playground (format 2)', '{"version":2}'],
  ['draft is damaged', '{"vers'],
])('a draft that cannot be read says "%s", and is kept', async (message, value) => {
  const page = await site.open()
  await page.evaluate((value) => localStorage.setItem('mockweave.draft.x', value), value)
  await page.goto(`${site.url}#draft=x`)
  await eventually(() => page.textContent('#notice')).toContain(message)
  await replaceText(page, MINE)
  expect(await page.evaluate(() => localStorage.getItem('mockweave.draft.x'))).toBe(value)
})

test('with storage blocked it still builds, and says that nothing is saved', async () => {
  const page = await site.page()
  await page.addInitScript(() =>
    Object.defineProperty(window, 'localStorage', {
      get: () => {
        throw new Error('blocked')
      },
    }),
  )
  await page.goto(site.url)
  await settled(page)
  await replaceText(page, MINE)
  await button(page, 'mine 3').waitFor()
  expect(await page.locator('#notice').innerText()).toContain('your changes are not saved')
})
