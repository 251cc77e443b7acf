import { expect, test } from 'vitest'
import { encodeLink } from '../../playground/src/saved/link'
import {
  button,
  download,
  eventually,
  IMPORT,
  replaceText,
  rowsInSight,
  settled,
  usePlayground,
} from './playground-support'

const site = usePlayground()

test('opens on related tables with counts and a build time, asking only its own host', async () => {
  const page = await site.page()
  const asked: string[] = []
  page.context().on('request', (request) => asked.push(request.url()))
  await page.goto(site.url)
  await settled(page)
  expect(await page.locator('#entities button').allTextContents()).toEqual([
    'org 3',
    'user 40',
    'product 24',
    'order 300',
    expect.stringMatching(/^line \d{3}$/),
  ])
  expect(await page.textContent('#status')).toMatch(
    /^1,\d{3} rows in 5 tables, built in [\d,]+ ms$/,
  )
  expect(asked.length).toBeGreaterThan(3)
  expect(asked.filter((url) => !url.startsWith(site.url) && !url.startsWith('blob:'))).toEqual([])
})

test('a key leads to the row that it refers to', async () => {
  const page = await site.open('example=large')
  const key = page.locator('.grid .link').first()
  const id = await key.textContent()
  await key.click()
  await eventually(async () => (await rowsInSight(page, 'tr[aria-current]'))[0]?.[1]).toBe(id)
  expect(await page.textContent('#entities [aria-pressed=true]')).toBe('sensor 2,000')
})

test.each([100_000, 1_000_000])(
  '%i rows scroll with only those in sight on the page',
  async (count) => {
    const page = await site.openModel(
      `${IMPORT}mocker().schema('t', { id: { incrementalId: 1 } }, ${count})`,
    )
    const ids = async () => (await rowsInSight(page)).map((row) => Number(row[1]))
    await eventually(ids).toContain(1)
    await page.$eval('.grid', (grid) =>
      grid.scrollTo(0, (grid.scrollHeight - grid.clientHeight) / 2),
    )
    await eventually(ids).toContain(count / 2)
    await page.focus('.grid')
    await page.keyboard.press('End')
    await eventually(ids).toContain(count)

    const last = await ids()
    expect(last.length).toBeLessThan(25)
    expect(last).toEqual(last.map((_, i) => last[0] + i))
    const bottom = (selector: string) =>
      page.$eval(selector, (it) => it.getBoundingClientRect().bottom)
    await eventually(
      async () => (await bottom('tbody tr:last-child')) - (await bottom('.grid')),
    ).toBeLessThan(2)
  },
)

test('a rebuild keeps the table and the place in it', async () => {
  const model = (n: number) =>
    `${IMPORT}mocker().schema('a', { static: 0 }, 1).schema('b', { static: ${n} }, 999)`
  const page = await site.openModel(model(1))
  await button(page, 'b 999').click()
  await page.getByRole('group', { name: 'Rows of b' }).evaluate((grid) => grid.scrollTo(0, 9000))
  await eventually(async () => (await rowsInSight(page))[0]).toEqual(['301', '1'])
  await replaceText(page, model(2))
  await eventually(async () => (await rowsInSight(page))[0]).toEqual(['301', '2'])
})

test('the JSON view holds the rows, a page at a time, from any row', async () => {
  const page = await site.open('example=shapes')
  const { event } = JSON.parse((await download(page, 'JSON')).text)
  const shown = async () => JSON.parse((await page.textContent('.json pre'))!)
  await button(page, '3').click()
  await eventually(shown).toEqual(event.slice(2, 52))
  await button(page, 'Next').click()
  await eventually(shown).toEqual(event.slice(52, 102))
})

test('a copied key leads to its row too', async () => {
  const page = await site.open()
  await button(page, 'order 300').click()
  await page
    .getByTitle(/^Go to org/)
    .first()
    .click()
  await eventually(() => page.textContent('#entities [aria-pressed=true]')).toBe('org 3')
})

test('TypeScript builds, and a warning is listed until it is mended', async () => {
  const model = (max: string) =>
    `${IMPORT}const n: number = 2\nmocker().schema('t', { m: { static: 5 }, a: { int: { max: ${max} } } }, n)`
  const page = await site.openModel(model("{ self: 'm' }"))
  await button(page, 't 2').waitFor()
  expect(await page.textContent('.problem.warning')).toMatch(/^Line 3t\.a: .*max: "m"/)
  await replaceText(page, model("'m'"))
  await eventually(() => page.locator('#problem').isHidden()).toBe(true)
})

test("a column's chart shows its weights or its distribution", async () => {
  const page = await site.open('example=distributions')
  const { visit } = JSON.parse((await download(page, 'JSON')).text)
  const heights = await page.$$eval('[title="Spread of age"] i', (bars) =>
    bars.map((bar) => bar.clientHeight),
  )
  expect(Math.max(...heights)).toBeGreaterThan(2 * Math.max(heights[0], heights.at(-1)!))

  await page.getByTitle('Spread of device').click()
  const count = (name: string) => visit.filter(({ device }) => device === name).length
  expect(await rowsInSight(page, '.bar-list tr')).toEqual(
    ['phone', 'laptop', 'tv'].map((name) => [name, '', count(name).toLocaleString('en')]),
  )
})

test('an empty table and an empty model say so', async () => {
  const page = await site.openModel(`${IMPORT}mocker().schema('t', { a: { static: 1 } })`)
  await eventually(() => page.textContent('#position')).toBe('No rows')
  await replaceText(page, `${IMPORT}mocker()`)
  await eventually(() => page.textContent('#view')).toBe('This model has no entities yet.')
})

test("a model that fails on opening shows no other model's rows", async () => {
  const page = await site.open('example=shop')
  const broken = await encodeLink({ language: 'js', text: 'broken(', seed: '', locale: '' })
  await page.goto(`${site.url}#${broken}`)
  await eventually(() => page.textContent('#status')).toBe('Nothing was built')
  expect(await page.locator('.grid, #entities button').count()).toBe(0)
  await button(page, 'Download').click()
  expect(await page.textContent('#notice p')).toBe('There is no data to download yet.')
})
