import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Ajv } from 'ajv'
import { afterAll, describe, expect, test, vi } from 'vitest'
import { parse } from 'yaml'
import { listDrafts, readDraft } from '../../playground/src/saved/drafts'
import { decodeLink } from '../../playground/src/saved/link'
import { buildSketch } from '../../playground/src/worker/build-sketch'
import { current, expectSame, released } from './builds'
import { releasedSource } from './folders'

const asReleased = (path: string) => import(join(releasedSource, 'playground/src', path))
const textOf = (path: string) => readFileSync(join(released.project, path), 'utf8')
const gallery = readdirSync(join(released.project, 'gallery'))
  .filter((name) => !name.startsWith('.'))
  .map((name) => `gallery/${name}`)
const models = [...gallery, 'stored/shop.yaml', 'stored/people.json', 'fakeit']

describe('a model file', () => {
  test.each(models)('%s gives the data that it did', (path) =>
    expectSame(async ({ node, project }) => {
      const count = path.includes('large') ? 50 : undefined
      return (await node.load(path, { cwd: project, seed: 7, count })).build()
    }),
  )

  test('that the JSON Schema accepted is still accepted', () => {
    const schema = readFileSync(join(current.folder, 'dist/model.schema.json'), 'utf8')
    const accepts = new Ajv({ strict: false }).compile(JSON.parse(schema))
    const yaml = models.filter((path) => path.endsWith('.yaml'))
    expect(yaml.filter((path) => !accepts(parse(textOf(path), { merge: true })))).toEqual([])
  })
})

describe.each(gallery.filter((path) => !path.includes('large')))(
  'in the playground, %s',
  (path) => {
    const language = path.endsWith('.yaml') ? 'yaml' : 'js'
    const sketch = { language, text: `${textOf(path)}\n`, seed: 'café', locale: '' }
    afterAll(() => void vi.unstubAllGlobals())

    test('opens from a released link, and gives the same data', async () => {
      const link = await (await asReleased('saved/link.ts')).encodeLink(sketch)
      const opened = await decodeLink(link)
      expect(opened).toMatchObject(sketch)

      const before = await (
        await asReleased('worker/build-sketch.ts')
      ).buildSketch(sketch, { en: [] })
      const now: any = await buildSketch(opened, { en: [] })
      expect([before.problem, now.problem]).toEqual([undefined, undefined])
      expect(JSON.stringify(now.db)).toBe(JSON.stringify(before.db))
    })

    test('opens from a released draft', async () => {
      const storage = Object.create({
        getItem: (key: string) => storage[key] ?? null,
        setItem: (key: string, value: string) => (storage[key] = value),
      })
      vi.stubGlobal('localStorage', storage)
      const draft = { ...sketch, id: 'kept', title: 'Mine', saved: 1_735_689_600_000 }
      ;(await asReleased('saved/drafts.ts')).saveDraft(draft)
      expect(readDraft('kept')).toMatchObject(draft)
      expect(listDrafts()).toMatchObject([draft])
    })
  },
)
