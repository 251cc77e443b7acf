import type { Page } from 'playwright-core'
import { expect, test } from 'vitest'
import {
  button,
  eventually,
  IMPORT,
  replaceText,
  settled,
  usePlayground,
} from './playground-support'

const site = usePlayground()

/** Thirty tables of eight fields, in a tree, of which every third also refers to the root. */
const THIRTY = `${IMPORT}const mock = mocker()
for (let i = 0; i < 30; i++) {
  const fields = { id: { incrementalId: 1 } }
  for (const name of ['name', 'status', 'createdAt', 'updatedAt', 'note']) fields[name] = { static: 1 }
  if (i > 0) fields.parentId = { hasOne: 'table_' + Math.floor((i - 1) / 3), get: 'id' }
  if (i > 3 && i % 3 === 0) fields.rootId = { hasOne: 'table_0', get: 'id' }
  mock.schema('table_' + i, fields, 2)
}`

/** Three chains of ten tables, which all refer to the first. That refers to itself and to the last. */
const CHAINS = `${IMPORT}const mock = mocker()
const key = (i) => ({ hasOne: 'longer_name_' + i, get: 'id', nullable: true })
for (let i = 0; i < 30; i++) {
  const fields = { id: { incrementalId: 1 }, rootId: key(0) }
  if (i === 0 || i > 3) fields.parentId = key(i === 0 ? 29 : i - 3)
  mock.schema('longer_name_' + i, fields, 2)
}`

async function diagramOf(page: Page) {
  await button(page, 'Diagram').click()
  await page.waitForSelector('.entity')
  return page
}
const boxes = (page: Page) =>
  page.$$eval('.entity rect', (all) => all.map((it) => it.getBoundingClientRect().toJSON()))
const first = async (page: Page) => (await boxes(page))[0]

test('has each entity and relation, and opens a table', async () => {
  const page = await diagramOf(await site.open('example=company'))
  const names = await page.locator('.entity .name').allTextContents()
  expect(names).toEqual(['team', 'employee', 'desk', 'skill'])
  expect(await page.locator('.relation title').allTextContents()).toEqual([
    'employee.team → team',
    'employee.managerId → employee',
    'desk.employeeId → employee',
    'skill.employeeId → employee',
  ])
  await button(page, /^Open desk/).press('Enter')
  await page.getByRole('table', { name: 'desk' }).waitFor()
})

test('marks a copied key, and picks out the relations of one table', async () => {
  const page = await diagramOf(await site.open())
  expect(await page.locator('.copied title').allTextContents()).toEqual(['order.orgId → org'])
  await button(page, /^Open line/).hover()
  expect(await page.locator('.lit .name').allTextContents()).toEqual(['product', 'order', 'line'])
})

test.each([
  ['a wide tree', THIRTY, 37],
  ['long chains', CHAINS, 57],
])('fits thirty tables in %s, legibly, with no line through a table', async (_, model, lines) => {
  const page = await diagramOf(await site.openModel(model))
  const frame = (await page.locator('.frame').boundingBox())!
  const inside = ({ left, top, right, bottom }) =>
    left >= frame.x &&
    top >= frame.y &&
    right <= frame.x + frame.width &&
    bottom <= frame.y + frame.height
  expect((await boxes(page)).filter(inside)).toHaveLength(30)
  const size = await page.$eval('.entity .name', (text: any) => 14 * text.getScreenCTM().a)
  expect(size).toBeGreaterThan(9)

  for (const detail of ['Names', 'Fields']) {
    await button(page, detail).click()
    const points = await page.$$eval('.relation path', (paths: any[]) =>
      paths.flatMap((path) =>
        Array.from({ length: 50 }, (_, i) => {
          const point = path.getPointAtLength((path.getTotalLength() * i) / 50)
          const { x, y } = point.matrixTransform(path.getScreenCTM())
          return { x, y }
        }),
      ),
    )
    const all = await boxes(page)
    const hidden = ({ x, y }) =>
      all.some(
        (box) => x > box.left + 1 && x < box.right - 1 && y > box.top + 1 && y < box.bottom - 1,
      )
    expect([points.length, points.filter(hidden)]).toEqual([lines * 50, []])
  }
})

test('pans and zooms by pointer and keys, stays put through an edit, and fits again', async () => {
  const page = await diagramOf(await site.openModel(THIRTY))
  const fitted = await first(page)
  const [x, y] = [fitted.x + 5, fitted.y + 5]
  await page.mouse.move(x, y)
  await page.mouse.down()
  await page.mouse.move(x + 40, y + 30, { steps: 4 })
  await page.mouse.up()
  expect((await first(page)).x).toBeCloseTo(fitted.x + 40, 0)

  await page.mouse.wheel(0, -300)
  await eventually(async () => (await first(page)).width).toBeGreaterThan(fitted.width * 2)
  await page.locator('.frame').press('ArrowDown')
  const moved = await first(page)
  await replaceText(page, `${THIRTY}\n// edited`)
  await settled(page)
  expect(await first(page)).toEqual(moved)

  await button(page, 'Fit').click()
  expect(await first(page)).toEqual(fitted)
  await button(page, /^Open table_0/).click()
  await page.getByRole('table', { name: 'table_0' }).waitFor()
})
