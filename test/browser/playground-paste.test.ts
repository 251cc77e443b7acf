import type { Page } from 'playwright-core'
import { expect, test } from 'vitest'
import {
  button,
  download,
  editorText,
  eventually,
  IMPORT,
  replaceText,
  settled,
  usePlayground,
} from './playground-support'

const site = usePlayground()

const PRISMA = `model User {
  id    Int    @id
  email String @unique
  posts Post[]
}
model Post {
  id     Int  @id
  userId Int
  user   User @relation(fields: [userId], references: [id])
}`
const GRAPHQL = 'type User { id: ID!, email: String! }\ntype Post { id: ID!, title: String! }'
const JSON_SCHEMA = JSON.stringify({
  title: 'User',
  type: 'object',
  required: ['email'],
  properties: { email: { type: 'string', format: 'email' } },
})

async function paste(page: Page, text: string) {
  await page.getByRole('textbox', { name: 'Model' }).evaluate((editor, text) => {
    const clipboardData = new DataTransfer()
    clipboardData.setData('text/plain', text)
    editor.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }))
  }, text)
}
const parsersAskedFor = () => site.requests.flatMap((url) => /prisma|graphql/.exec(url) ?? [])

test.each([
  ['Prisma', 'TypeScript', PRISMA, ['prisma']],
  ['Prisma', 'YAML', PRISMA, ['prisma']],
  ['GraphQL', 'TypeScript', GRAPHQL, ['graphql']],
  ['JSON', 'YAML', JSON_SCHEMA, []],
])(
  'a pasted %s schema becomes a %s model, with only its own parser',
  async (_, language, schema, parsers) => {
    const page = await site.open()
    await button(page, language).click()
    expect(parsersAskedFor()).toEqual([])
    await paste(page, schema)
    await button(page, 'User 25').waitFor()
    expect(await editorText(page)).toContain(language === 'YAML' ? 'schemas:' : 'mocker(')
    const { User } = JSON.parse((await download(page, 'JSON')).text)
    expect(User.filter(({ email }) => email.includes('@'))).toHaveLength(25)
    expect(parsersAskedFor()).toEqual(parsers)
  },
)

test('the draft that was open is kept as it was', async () => {
  const mine = `${IMPORT}mocker().schema('mine', { static: 1 }, 1)`
  const page = await site.open()
  await replaceText(page, mine)
  await paste(page, PRISMA)
  await button(page, 'Post 25').waitFor()
  await page.goBack()
  await eventually(() => editorText(page)).toBe(mine)
})

test('a schema with a mistake stays, marked, until it is mended', async () => {
  const page = await site.open()
  await paste(page, 'type User {\n  id: ID!\n  name String\n}')
  await button(page, 'Line 3').click()
  await page.keyboard.type(': ')
  await settled(page)
  await button(page, 'Make a model').click()
  await button(page, 'User 25').waitFor()
})

test('a JSON Schema that is pasted as a value stays one', async () => {
  const page = await site.open()
  await replaceText(page, 'const User = ')
  await paste(page, JSON_SCHEMA)
  await eventually(() => editorText(page)).toBe(`const User = ${JSON_SCHEMA}`)
})
