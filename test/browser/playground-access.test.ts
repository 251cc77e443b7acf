import axe from 'axe-core'
import type { Page } from 'playwright-core'
import { expect, test } from 'vitest'
import { button, eventually, replaceText, settled, usePlayground } from './playground-support'

const site = usePlayground()
const phone = { viewport: { width: 360, height: 740 }, hasTouch: true }

async function findings(page: Page) {
  await page.evaluate(axe.source)
  // Axe takes a gallery card that is scrolled out of sight for a skip link, because of its "#".
  const options = { iframes: false, rules: { 'skip-link': { enabled: false } } }
  const { violations } = await page.evaluate((it) => (window as any).axe.run(it), options)
  return violations.map(({ id, nodes }) => `${id}: ${nodes.slice(0, 3).map(({ html }) => html)}`)
}

test.each([
  ['light', { colorScheme: 'light' }],
  ['dark', { colorScheme: 'dark' }],
  ['phone', phone],
] as const)('axe finds nothing and nothing spills over: %s', async (_, options) => {
  const page = await site.open('example=shop', options)
  const check = async (selector: string) => {
    await page.waitForSelector(selector)
    expect(await findings(page), selector).toEqual([])
    expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBe(0)
  }
  await page.locator('.grid .link').first().click()
  await check('tr[aria-current]')
  await page.locator('.chart').first().click()
  await check('.bar-list')
  await page.keyboard.press('Escape')
  await button(page, 'JSON').click()
  await check('.json')
  await button(page, 'Diagram').click()
  await replaceText(page, "const a = 'text' 1 // note")
  await settled(page)
  await check('.diagram')
  for (const name of ['Examples', 'Share', 'Download']) {
    await button(page, name).click()
    await check('dialog[open]')
    await page.keyboard.press('Escape')
  }
})

test('the keyboard gets through the editor, to a key and on to its row', async () => {
  const page = await site.open()
  await page.waitForSelector('.grid .link')
  const focused = (selector: string) =>
    page.evaluate((it) => document.activeElement!.matches(it), selector)
  const tabTo = async (selector: string) => {
    for (let i = 0; i < 30 && !(await focused(selector)); i++) await page.keyboard.press('Tab')
    expect(await focused(selector), selector).toBe(true)
  }
  await tabTo('.cm-content')
  await page.keyboard.press('Escape')
  await tabTo('#seed')
  await tabTo('.grid .link')
  await page.keyboard.press('Enter')
  await page.waitForSelector('tr[aria-current]')
  expect(await focused('[aria-label="Rows of org"]')).toBe(true)
  expect(await page.textContent('#origin')).toBe('Example')
})

test('the theme follows the system until it is switched, and is remembered', async () => {
  const page = await site.open('', { colorScheme: 'dark' })
  const isDark = () =>
    page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)) < 128)
  expect(await isDark()).toBe(true)
  await button(page, 'Dark theme').click()
  await page.reload()
  await eventually(isDark).toBe(false)
})

test("an entity's tab keeps the focus through a rebuild", async () => {
  const page = await site.open()
  await page.fill('#seed', '5')
  await button(page, 'user 40').focus()
  await settled(page)
  expect(await page.textContent('#entities :focus')).toBe('user 40')
})
