import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { tmpdir } from 'node:os'
import { describe, expect, test } from 'vitest'
import { examples } from '../../playground/src/gallery/examples'
import {
  button,
  CLI,
  download,
  eventually,
  generate,
  IMPORT,
  replaceText,
  rowsInSight,
  settled,
  usePlayground,
} from './playground-support'

const site = usePlayground()
const [, blog, shop] = examples

describe('the same seed gives the same bytes as the command line', () => {
  test.each(examples)('in the example $id', async ({ id, js }) => {
    const page = await site.open(`example=${id}`, { timezoneId: 'Asia/Tokyo', locale: 'tr' })
    const { text } = await download(page, 'JSON')
    expect(text === generate('model.mjs', js, '--seed', '42')).toBe(true)
  })

  test('in YAML, as JSON, CSV and SQL', async () => {
    const page = await site.open('example=shop')
    await button(page, 'YAML').click()
    await page.getByRole('textbox', { name: 'Seed' }).fill('some text')
    await settled(page)
    const cli = (...flags: string[]) =>
      generate('shop.yaml', shop.yaml, '--seed', 'some text', ...flags)

    expect(await download(page, 'JSON')).toEqual({ name: 'mockweave.json', text: cli() })
    expect(await download(page, 'CSV')).toEqual({
      name: 'order.csv',
      text: cli('--format', 'csv', '--only', 'order'),
    })
    for (const [title, dialect] of [
      ['PostgreSQL', 'postgres'],
      ['MySQL', 'mysql'],
      ['SQLite', 'sqlite'],
    ]) {
      const { text } = await download(page, `SQL for ${title}`)
      expect(text).toBe(cli('--format', 'sql', '--dialect', dialect))
    }
  })

  test('in another locale, which loads only when it is picked', async () => {
    const page = await site.open('example=blog')
    const loaded = () => site.requests.flatMap((path) => /locales\/(\w+)/.exec(path)?.[1] ?? [])
    expect(loaded()).toEqual([])
    await page.getByLabel('Locale').selectOption('de_AT')
    await settled(page)
    expect(loaded().sort()).toEqual(['de', 'de_AT'])
    const { text } = await download(page, 'JSON')
    expect(text).toBe(generate('blog.yaml', blog.yaml, '--seed', '42', '--locale', 'de_AT'))
    expect(text).not.toBe(generate('blog.yaml', blog.yaml, '--seed', '42'))
  })

  test("with the model's own seed and locale", async () => {
    const model = `seed: 5\nlocale: ja\n${blog.yaml}`
    const page = await site.openModel(model, { language: 'yaml', seed: '' })
    expect((await download(page, 'JSON')).text).toBe(generate('blog.yaml', model))
    expect(await page.getByRole('textbox', { name: 'Seed' }).getAttribute('placeholder')).toBe('5')
  })
})

test('a re-roll changes the data, and the old seed brings it back', async () => {
  const page = await site.open()
  await eventually(() => rowsInSight(page)).not.toEqual([])
  const before = await rowsInSight(page)
  await button(page, 'Re-roll the seed').click()
  await settled(page)
  await eventually(async () => (await rowsInSight(page))[0]).toSatisfy(
    (row: any) => row && `${row}` !== `${before[0]}`,
  )
  await page.getByRole('textbox', { name: 'Seed' }).fill('42')
  await eventually(() => rowsInSight(page)).toEqual(before)
})

test('a locale that is unknown or cannot be fetched gets a message', async () => {
  const page = await site.openModel(blog.js, { locale: 'de_at' })
  expect(await page.textContent('#problem')).toContain('no locale "de_at". Did you mean "de_AT"?')
  await page.route('**/locales/*', (route) => route.abort())
  await page.getByLabel('Locale').selectOption('fr')
  await settled(page)
  expect(await page.textContent('#problem')).toContain('Could not load the locale "fr"')
})

test('a CSV download says when it escaped a formula', async () => {
  const page = await site.openModel(`${IMPORT}mocker().schema('t', { a: { static: '=1+1' } }, 2)`)
  expect((await download(page, 'CSV')).text).toContain("'=1+1")
  expect(await page.textContent('.outcome')).toContain('Escaped 2 cells')
})

test('mockweave playground serves the page from the package', async () => {
  const child = spawn(process.execPath, [CLI, 'playground', '--port', '0'], { cwd: tmpdir() })
  try {
    const [output] = await once(child.stderr, 'data')
    const page = await site.page()
    await page.goto(/http:\/\/127\.0\.0\.1:\d+\//.exec(output)![0])
    await page.getByLabel('Locale').selectOption('fr')
    await settled(page)
    expect(await page.textContent('#status')).toContain('in 5 tables')
  } finally {
    child.kill()
  }
})

test('a download waits for the latest text, and says when that has a mistake', async () => {
  const model = (n: number) => `${IMPORT}mocker().schema('t', { n: { static: ${n} } }, 1)`
  const page = await site.openModel(model(1))
  await replaceText(page, `await new Promise((done) => setTimeout(done, 2000))\n${model(2)}`)
  expect(JSON.parse((await download(page, 'JSON')).text)).toEqual({ t: [{ n: 2 }] })

  await replaceText(page, 'broken(')
  await button(page, 'Download').click()
  await page.getByText('these files hold the last good result').waitFor()
})

test("the page says when the seed box hides the model's own seed", async () => {
  const page = await site.openModel(`${IMPORT}mocker({ seed: 7 }).schema('t', {}, 1)`)
  expect(await page.textContent('#status')).toContain("to use the model's seed, 7.")
  await page.fill('#seed', '')
  await settled(page)
  expect(await page.textContent('#status')).toMatch(/ ms$/)
})
