import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { CLI, run, start } from '../cli/run'
import { folderWith } from './folder'

const MODEL = 'seed: 1\nschemas: { a: { count: 1, fields: { faker: person.firstName } } }'

test('the command runs a TypeScript model of a folder that has not installed mockweave', async () => {
  const model = `import { mocker } from 'mockweave/full'
    export default mocker({ seed: 1 }).schema('a', { incrementalId: 1 as number }, 3)`
  const path = `${folderWith({ 'a.ts': model })}/a.ts`
  const { out } = await run(folderWith(), `generate ${path} --workers 2`)
  expect(JSON.parse(out)).toEqual({ a: [1, 2, 3] })
})

test('a model loads only the libraries that it needs', async () => {
  const cwd = folderWith({
    'plain.yaml': MODEL,
    'more.yaml': `locale: de\ninputs: { c: c.cson }\n${MODEL}`,
    'c.cson': '[1]',
    'trace.mjs': `import { register } from 'node:module'\nregister('./hooks.mjs', import.meta.url)`,
    'hooks.mjs': `import { writeSync } from 'node:fs'
      export const resolve = (id, context, next) => (writeSync(2, id + '\\n'), next(id, context))`,
  })
  const heavy = /^(?:jiti|cson-parser|csv-parse.*|tinyglobby|@faker-js\/faker(?:\/locale\/de)?)$/gm
  const importsOf = async (model: string) =>
    (await start(cwd, ['--import', './trace.mjs', CLI, 'generate', model]).done).err.match(heavy)
  expect(await importsOf('plain.yaml')).toBeNull()
  expect(await importsOf('more.yaml')).toEqual(['cson-parser', '@faker-js/faker/locale/de'])
})

test('load works from CommonJS', async () => {
  const cwd = folderWith({
    'a.yaml': MODEL,
    'b.ts': `import { mocker } from 'mockweave'\nexport default mocker().schema('b', { hasOne: 'a' }, 1)`,
  })
  const entry = fileURLToPath(new URL('../../dist/node.cjs', import.meta.url))
  const program = `require(process.argv[1]).load('.', { locale: 'ru' })
    .then((mock) => console.log(mock.buildSync().b[0]))`
  const { out, err } = await start(cwd, ['-e', program, entry]).done
  expect(out, err).toMatch(/^\p{Script=Cyrillic}+\n$/u)
})
