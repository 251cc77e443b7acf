import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { strToU8, zipSync } from 'fflate'
import { describe, expect, it, onTestFinished } from 'vitest'
import { rejectionOf } from '../models/folder'
import { loadFirst, model } from './support'

/** What a model sees as `inputs`. */
async function inputsOf(written: string, files = {}) {
  const body = `data:\n  inputs: ${written}\nproperties: { seen: { data: { build: "({ ...inputs })" } } }`
  const mock = await loadFirst({ 'models/doc.yaml': model('Doc', body), ...files })
  return mock.buildSync().Doc[0].seen
}

async function serve(pages: Record<string, [type: string, body: string]>) {
  const server = createServer((request, response) => {
    const page = pages[request.url!]
    if (request.url === '/cut.json') return void request.socket.destroy()
    response
      .writeHead(page ? 200 : 404, { 'content-type': page?.[0] ?? 'text/html' })
      .end(page?.[1])
  })
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve))
  onTestFinished(() => void server.close().closeAllConnections())
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`
}

describe('inputs', () => {
  const files = { 'data/a.json': '{"x":1}', 'data/b.yml': '- `q`: a: b', 'data/c.cson': 'y: 2' }

  it.each([
    '../data',
    '../data/*',
    '../data/{a,b,c}.*',
    '../data/a.json, ../data/b.yml ../data/c.cson',
    '\n    - ../data/a.json\n    - ../data/b.yml\n    - ../data/c.cson',
  ])('are found beside the model from %j, and named after their files', async (written) => {
    expect(await inputsOf(written, files)).toEqual({
      a: { x: 1 },
      b: [{ '`q`': 'a: b' }],
      c: { y: 2 },
    })
  })

  it('may be given names, and have spaces in their paths', async () => {
    expect(await inputsOf('{ mine: my list.json }', { 'models/my list.json': '[1]' })).toEqual({
      mine: [1],
    })
  })

  it('type CSV cells as FakeIt did, but keep leading zeros and long numbers', async () => {
    const csv =
      'n,price,zip,long,json\n7,1.50,02134,12345678901234567890,"{""a"":1}"\nx,,10001,5,{b\n'
    const rows = [
      { n: 7, price: '1.50', zip: '02134', long: '12345678901234567890', json: { a: 1 } },
      { n: 'x', price: '', zip: '10001', long: '5', json: '{b' },
    ]
    const zip = zipSync({ 'in/z.csv': strToU8(csv), 'j.json': strToU8('[{"n":"7"}]') })
    const seen = await inputsOf('[t.CSV, all.zip]', {
      'models/t.CSV': Buffer.from(`\uFEFF${csv}`, 'utf16le'),
      'models/all.zip': zip,
    })
    expect(seen).toEqual({ t: rows, z: rows, j: [{ n: '7' }] })
  })

  it('are shared by all models, and cannot set a prototype', async () => {
    const seen = await inputsOf('__proto__.json\n  dependencies: other.yaml', {
      'models/__proto__.json': '{"__proto__":{"polluted":1}}',
      'models/other.yaml': model('Other', 'data: { inputs: theirs.json }'),
      'models/theirs.json': '1',
    })
    expect(JSON.stringify(seen)).toBe('{"theirs":1,"__proto__":{"__proto__":{"polluted":1}}}')
    expect(seen.polluted).toBeUndefined()
  })

  it('are fetched from URLs, in the format of their name or media type', async () => {
    const url = await serve({
      '/a.csv?v=1': ['text/plain', 'n\n1'],
      '/api/b': ['text/yaml', 'k: 2'],
    })
    expect(await inputsOf(`[${url}/a.csv?v=1, ${url}/api/b]`)).toEqual({
      a: [{ n: 1 }],
      b: { k: 2 },
    })
  })

  it('name a URL that fails, without its query or password', async () => {
    const url = await serve({})
    const message = async (at: string) => (await rejectionOf(inputsOf(at))).message
    expect(await message(`${url}/a.json?token=t`)).toBe(
      `${url}/a.json: the server answered 404 Not Found.`,
    )
    expect(await message(`${url}/cut.json`)).toContain(`${url}/cut.json: could not be fetched`)
    expect(await message(url.replace('//', '//me:hidden@'))).toMatch(/^(?!.*hidden).*password/)
  })

  it('are refused when missing, or when two differ under one name', async () => {
    const both = { 'models/a.json': '1', 'models/a.yml': '2' }
    expect((await rejectionOf(inputsOf('a.jsn', both))).message).toMatch(
      /doc\.yaml:5: Doc: input a\.jsn: there is no such file\. Did you mean "a\.json"\?/,
    )
    expect((await rejectionOf(inputsOf('a.json a.yml', both))).message).toContain('are called "a"')
  })
})
