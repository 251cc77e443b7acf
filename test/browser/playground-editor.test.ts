import { describe, expect, test } from 'vitest'
import {
  button,
  editorText,
  eventually,
  IMPORT,
  replaceText,
  rowsInSight,
  settled,
  usePlayground,
} from './playground-support'

const site = usePlayground()
const script = (field: string, count = '500') =>
  `${IMPORT}export default mocker()\n  .schema('team', { id: { static: 1 } }, 1)\n  .schema('user', { n: ${field} }, ${count})`
const yaml = (field: string) =>
  `schemas:\n  team: { count: 1, fields: { id: { static: 1 } } }\n  user:\n    count: 500\n    fields:\n      n: ${field}`

test.each([
  ['js', script, 'Line 4'],
  ['yaml', yaml, 'Line 6'],
])(
  'a mistake in %s is marked, and the last good result still scrolls',
  async (language, model, line) => {
    const page = await site.openModel(model('{ incrementalId: 1 }'), { language })
    await button(page, 'user 500').click()
    await replaceText(page, model("{ hasOne: 'teem' }"))
    await settled(page)
    expect(await page.textContent('#problem p')).toMatch(/^user\.n: .*Did you mean "team"\?$/)
    expect((await page.locator('.cm-lintRange-error').allTextContents()).join('')).toContain(
      "hasOne: 'teem'",
    )
    expect(await page.textContent('#status')).toBe('Showing the last good result')
    await page.$eval('.grid', (grid) => grid.scrollTo(0, 1e6))
    await eventually(async () => (await rowsInSight(page)).at(-1)).toEqual(['500', '500'])

    await button(page, line).click()
    expect(await page.textContent('.cm-focused .cm-activeLineGutter')).toBe(line.slice(5))
    await replaceText(page, model('{ static: 7 }'))
    await eventually(async () => (await rowsInSight(page)).at(-1)).toEqual(['500', '7'])
    expect(await page.locator('#problem:visible, .cm-lintRange-error').count()).toBe(0)
  },
)

test('what a function throws is marked where it was thrown', async () => {
  const page = await site.openModel(script('({ object }) => object.a.missing'))
  expect(await page.textContent('.cm-lintRange-error')).toBe('missing')
})

test('Enter indents under a YAML key that has no value yet', async () => {
  const page = await site.openModel('', { language: 'yaml' })
  await page.getByRole('textbox', { name: 'Model' }).focus()
  await page.keyboard.type('schemas:\nuser:\ncount: 2\nfields:\nn:\nstatic: 1')
  expect(await editorText(page)).toBe(
    'schemas:\n  user:\n    count: 2\n    fields:\n      n:\n        static: 1',
  )
})

describe('completion', () => {
  /** Opens a model and types at its `|`. */
  async function typeIn(language: string, text: string, typed: string) {
    const [before, after] = text.split('|')
    const page = await site.openModel(before + after, { language })
    await page.getByRole('textbox', { name: 'Model' }).press('ControlOrMeta+End')
    for (let i = 0; i < after.length; i++) await page.keyboard.press('ArrowLeft')
    await page.keyboard.type(typed)
    return page
  }

  test.each([
    ['js', script('{ | }'), 'incr', 'incrementalId: '],
    ['js', script("{ faker: '|' }"), 'person.firs', 'person.firstName'],
    ['js', script('{ faker: | }'), 'person.firs', "'person.firstName'"],
    ['js', script('({ faker }) => |'), 'faker.internet.ema', 'faker.internet.email'],
    ['js', script("{ hasOne: '|' }"), 'te', 'team'],
    ['js', script('{ static: 1 }', '{ | }'), 'uniqueF', 'uniqueField: '],
    ['js', script("{ like: '|' }"), 'person.usern', 'person.username'],
    ['js', script('{ date: { | } }'), 'withi', 'within: '],
    ['yaml', yaml('{ | }'), 'hasM', 'hasMany: '],
    ['yaml', yaml('\n        |'), 'temp', 'template: '],
    ['yaml', yaml('{ chance: | }'), 'bday', 'birthday'],
    ['yaml', yaml('{ hasOne: | }'), 'te', 'team'],
    ['yaml', yaml('{ static: 1 }\n    |'), 'aft', 'after: '],
  ])('in %s (%#)', async (language, text, typed, completed) => {
    const page = await typeIn(language, text, typed)
    await eventually(() => page.locator('.cm-completionLabel').first().textContent()).toBe(
      completed.replace(/^faker\.|'|: /g, ''),
    )
    await page.locator('.cm-completionLabel').first().click()
    expect(await editorText(page)).toBe(text.replace('|', completed))
  })

  test.each([
    ['te', 'hasOne: team'],
    ['team', 'hasOne: team\n        '],
  ])('Enter completes a name, or starts a line once it is whole: %s', async (typed, expected) => {
    const page = await typeIn('yaml', yaml('\n        hasOne: |'), typed)
    await page.locator('.cm-completionLabel').waitFor()
    await settled(page)
    await page.keyboard.press('Enter')
    expect(await editorText(page)).toBe(yaml(`\n        ${expected}`))
  })

  test.each([
    ['js', script('{ static: 1 }, |')],
    ['yaml', yaml('{ static: 1 }\n      |')],
  ])("leaves a field's own name alone in %s", async (language, text) => {
    const page = await typeIn(language, text, 'dat')
    await settled(page)
    expect(await page.locator('.cm-completionLabel').count()).toBe(0)
  })
})
