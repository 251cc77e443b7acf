import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { pluck } from '../support'
import { built, folderWith } from './folder'

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url))
const run = (cwd: string, ...args: string[]) =>
  spawnSync(process.execPath, [CLI, ...args], { cwd, encoding: 'utf8' })

test('init writes a commented model of related entities, which a bare generate finds', () => {
  const cwd = folderWith()
  expect(run(cwd, 'init').status).toBe(0)
  expect(readFileSync(`${cwd}/mockweave.yaml`, 'utf8')).toContain('# One to three posts')
  const { user, post, comment } = JSON.parse(run(cwd, 'generate').stdout)
  expect([...new Set(pluck(post, 'userId'))]).toEqual(pluck(user, 'id'))
  expect(comment).toHaveLength(10)
  expect(pluck(post, 'id')).toEqual(expect.arrayContaining(pluck(comment, 'postId')))
})

test('every language starts with the same data', async () => {
  const cwd = folderWith()
  const dataOf = async (file: string) => {
    run(cwd, 'init', `models/${file}`)
    return (await built({ [file]: readFileSync(`${cwd}/models/${file}`) })).db
  }
  const db = await dataOf('a.yml')
  for (const file of ['a.json', 'a.ts', 'a.cjs']) expect(await dataOf(file)).toEqual(db)
})

test.each([
  ['mockweave.yaml', [], 'mockweave.yaml already exists'],
  ['mockweave.ts', [], 'mockweave.ts already exists'],
  ['a.json', ['a.json'], 'a.json already exists'],
  ['a.json', ['a.txt'], "a model's name ends in .yaml"],
])('beside %s, init %j changes nothing', (file, args, message) => {
  const cwd = folderWith({ [file]: 'mine' })
  const { status, stderr } = run(cwd, 'init', ...args)
  expect(status).toBeGreaterThan(0)
  expect(stderr).toContain(message)
  expect(readdirSync(cwd)).toEqual([file])
  expect(readFileSync(`${cwd}/${file}`, 'utf8')).toBe('mine')
})
