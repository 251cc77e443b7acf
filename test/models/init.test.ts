import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { run } from '../cli/run'
import { pluck } from '../support'
import { built, folderWith } from './folder'

test('init writes a commented model of related entities, which a bare generate finds', async () => {
  const cwd = folderWith()
  expect((await run(cwd, 'init')).code).toBe(0)
  expect(readFileSync(`${cwd}/mockweave.yaml`, 'utf8')).toContain('# One to three posts')
  const { user, post, comment } = JSON.parse((await run(cwd, 'generate')).out)
  expect([...new Set(pluck(post, 'userId'))]).toEqual(pluck(user, 'id'))
  expect(comment).toHaveLength(10)
  expect(pluck(post, 'id')).toEqual(expect.arrayContaining(pluck(comment, 'postId')))
})

test('every language starts with the same data', async () => {
  const cwd = folderWith()
  const dataOf = async (file: string) => {
    await run(cwd, `init models/${file}`)
    return (await built({ [file]: readFileSync(`${cwd}/models/${file}`) })).db
  }
  const db = await dataOf('a.yml')
  for (const file of ['a.json', 'a.ts', 'a.cjs']) expect(await dataOf(file)).toEqual(db)
})

test.each([
  ['mockweave.yaml', '', 'mockweave.yaml already exists'],
  ['mockweave.ts', '', 'mockweave.ts already exists'],
  ['a.json', 'a.json', 'a.json already exists'],
  ['a.json', 'a.txt', "a model's name ends in .yaml"],
])('beside %s, init %j changes nothing', async (file, name, message) => {
  const cwd = folderWith({ [file]: 'mine' })
  const { code, err } = await run(cwd, `init ${name}`)
  expect(code).toBeGreaterThan(0)
  expect(err).toContain(message)
  expect(readdirSync(cwd)).toEqual([file])
  expect(readFileSync(`${cwd}/${file}`, 'utf8')).toBe('mine')
})
