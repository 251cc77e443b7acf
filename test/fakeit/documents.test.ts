import { describe, expect, it, vi } from 'vitest'
import { distinct, pluck } from '../support'
import { documentsOf, loadFirst, model, valueOf } from './support'

describe('types', () => {
  it.each([
    ['string', ''],
    ['number', 0],
    ['integer', 0],
    ['long', 0],
    ['double', 0],
    ['float', 0],
    ['boolean', false],
    ['bool', false],
    ['array', []],
    ['object', {}],
    ['structure', {}],
    ['null', null],
    ['constructor', null],
  ])('%s starts as %j', async (type, value) => {
    expect(await valueOf(`{ type: ${type} }`)).toEqual(value)
  })

  it.each([
    ['number', '7.9', 7],
    ['integer', "'12 apples'", 12],
    ['long', '-3.5', -3],
    ['int', "'4.5'", 4],
    ['integer', "'none'", NaN],
    ['double', "'1.25 kg'", 1.25],
    ['float', '2', 2],
    ['string', '12', '12'],
    ['string', '[1, 2]', '1,2'],
    ['string', 'null', null],
    ['boolean', "'false'", false],
    ['bool', "'0'", false],
    ['boolean', "'null'", false],
    ['boolean', "'undefined'", false],
    ['boolean', "'no'", true],
    ['array', "'text'", 'text'],
    ['anything', "'5'", '5'],
  ])('%s turns %s into %j', async (type, code, value) => {
    expect(await valueOf(`{ type: ${type}, data: { build: "${code}" } }`)).toEqual(value)
  })

  it('writes a date as text in UTC, in any time zone', async () => {
    vi.stubEnv('TZ', 'Asia/Tokyo')
    const text = await valueOf('{ type: string, data: { build: "new Date(86400000)" } }')
    vi.unstubAllEnvs()
    expect(text).toBe('Fri Jan 02 1970 00:00:00 GMT+0000 (Coordinated Universal Time)')
  })

  it('leaves out a property whose build gives nothing', async () => {
    const [doc] = await documentsOf(
      'properties: { a: { type: string, data: { build: undefined } } }',
    )
    expect(Object.keys(doc)).toEqual([])
  })
})

describe('values', () => {
  it.each([
    ['value: v, build: "1", fake: f', 'v'],
    ['build: "1", fake: f', 1],
    ['fake: f, pre_build: "2"', 'f'],
    ['pre_build: "2"', 2],
    ['value: 0, build: "1"', 0],
    ['value: false', false],
    ["value: ''", ''],
    ['build: 5', 5],
    ['value: 1, post_build: "null"', 1],
    ['value: 1, post_build: "0"', 0],
  ])('%s gives %j', async (data, value) => {
    expect(await valueOf(`{ data: { ${data} } }`)).toBe(value)
  })

  it('gives each document its own copy of a value', async () => {
    const docs = await documentsOf(`
      data: { count: 2, post_build: this.tags.push(document_index) }
      properties: { tags: { data: { value: [a] } } }`)
    expect(pluck(docs, 'tags')).toEqual([
      ['a', 0],
      ['a', 1],
    ])
  })

  it('fills fake templates, with arguments and old names', async () => {
    const template = `'{{name.findName}}|{{random.number({"min":7,"max":7})}}|{{helpers.slugify(a b)}}|{{'`
    expect(await valueOf(`{ data: { fake: ${template} } }`)).toMatch(/^\S+ [^|]+\|7\|a-b\|\{\{$/)
  })
})

describe('functions', () => {
  it('returns the value of one line, and only what is returned of several', async () => {
    const [doc] = await documentsOf(`
      properties:
        bare: { data: { build: "1 + 1;" } }
        said: { data: { build: return 3 } }
        block:
          data:
            build: |

              4 // four
        statement:
          data:
            build: if (this.bare) return 5
        several:
          data:
            build: |
              const six = 6
              six`)
    expect(doc).toStrictEqual({ bare: 2, said: 3, block: 4, statement: 5 })
  })

  it("runs hooks and passes in FakeIt's order", async () => {
    const log = (text: string) => `"void globals.log.push(${text})"`
    const [doc] = await documentsOf(`
      data:
        pre_run: globals.log = ['pre_run ' + this.name]
        pre_build: ${log('JSON.stringify(this)')}
        post_build: ${log("'post_build ' + typeof this.b.c")}
        post_run: documents.Doc[0].log = globals.log.concat('post_run ' + this.data.count)
      properties:
        a:
          data:
            pre_build: ${log("'a pre_build'")}
            build: ${log("'a build'")}
            post_build: ${log("'a post_build ' + typeof this.b.c")}
        b:
          type: object
          data: { post_build: ${log("'b post_build ' + typeof this.b.c")} }
          properties:
            c: { type: integer, data: { build: "globals.log.push('c sees ' + Object.keys(this)) + ''" } }`)
    expect(doc.log).toEqual([
      'pre_run Doc',
      '{"a":null,"b":{"c":0}}',
      'a pre_build',
      'a build',
      'c sees a,b',
      'a post_build string',
      'b post_build string',
      'post_build number',
      'post_run 1',
    ])
  })

  it('requires built-ins, files beside the model, and the packages that FakeIt had', async () => {
    const code =
      "[require('path').extname('a.b'), require('./n.cjs'), require('lodash').sum([1, 2]), require('faker') === faker]"
    const mock = await loadFirst({
      'm/doc.yaml': model('Doc', `properties: { all: { data: { build: "${code}" } } }`),
      'm/n.cjs': 'module.exports = 9',
    })
    expect(mock.buildSync().Doc[0].all).toEqual(['.b', 9, 3, true])
  })

  it("has faker 3's record helpers", async () => {
    const code = "['createCard', 'userCard', 'contextualCard'].map((name) => faker.helpers[name]())"
    const [full, user, contextual] = await valueOf(`{ data: { build: "${code}" } }`)
    expect(full.accountHistory[2].amount).toMatch(/^\d+\.\d\d$/)
    expect(user.address.geo.lat).toMatch(/^-?\d+\.\d{4}$/)
    expect(contextual.dob).toBeInstanceOf(Date)
  })

  it('takes a locale from the model, or from the caller', async () => {
    const body = 'properties: { city: { data: { fake: "{{address.city}}" } } }'
    const [own] = await documentsOf(`data: { pre_run: "faker.locale = 'ru'" }\n${body}`)
    const [given] = await documentsOf(body, { locale: 'ru' })
    const [plain] = await documentsOf(body)
    expect([own, given, plain].map(({ city }) => /[а-я]/.test(city))).toEqual([true, true, false])
  })
})

describe('nested properties', () => {
  it('may be deleted by their parent, and fill an object without changing a shared one', async () => {
    const docs = await documentsOf(`
      data: { count: 2, pre_run: "globals.base = { kept: 1, gone: 2 }" }
      properties:
        box:
          data:
            build: globals.base
            post_build: void delete this.box.gone
          properties:
            kept: { type: string }
            gone: { type: string }
            own: { data: { build: document_index } }`)
    expect(pluck(docs, 'box')).toStrictEqual([
      { kept: '1', own: 0 },
      { kept: '1', own: 1 },
    ])
  })

  it('may have any name', async () => {
    const names = ['items', 'properties', 'build', 'a,b', 'a.b', 'constructor', 'function']
    const lines = names.map((name) => `  "${name}": { properties: { x: { data: { value: 1 } } } }`)
    const [doc] = await documentsOf(`properties:\n${lines.join('\n')}`)
    expect(Object.entries(doc)).toEqual(names.map((name) => [name, { x: 1 }]))
  })
})

describe('items', () => {
  const array = (items: string) => `{ type: array, items: { ${items} } }`

  it.each([
    ['data: { value: 1 }', []],
    ['data: { count: 2, min: 5, max: 6, value: 1 }', [1, 1]],
    ['type: string, data: { count: 2 }', ['', '']],
    ['data: { count: 2, build: undefined }', []],
    ["type: integer, data: { count: 1, value: '4.5' }", ['4.5']],
    ['type: string, data: { count: 1, value: 4, post_build: this * 2 }', ['8']],
    ['data: { count: 1, value: a, post_build: this }', ['a']],
    ['type: object, data: { count: 1, build: "({ a: 1 })" }', [{ a: 1 }]],
    ['type: array, data: { count: 1 }, items: { data: { count: 2, value: 1 } }', [[1, 1]]],
  ])('%s gives %j', async (items, value) => {
    expect(await valueOf(array(items))).toStrictEqual(value)
  })

  it('number from min to max, and differ from each other', async () => {
    const items = 'data: { min: 0, max: 3, build: chance.guid() }'
    const lists = pluck(
      await documentsOf(`data: { count: 200 }\nproperties: { a: ${array(items)} }`),
      'a',
    )
    expect(new Set(pluck(lists, 'length'))).toEqual(new Set([0, 1, 2, 3]))
    expect(distinct(lists.flat())).toBe(lists.flat().length)
  })

  it("that are objects are the `this` of their functions, and have the document's index", async () => {
    const docs = await documentsOf(`
      data: { count: 2 }
      properties:
        lines:
          type: array
          data: { post_build: this.lines.slice(1) }
          items:
            type: object
            data: { count: 2, post_build: this.keys = Object.keys(this).join() }
            properties:
              n: { type: string, data: { build: document_index } }`)
    expect(docs[1].lines).toEqual([{ n: '1', keys: 'n' }])
  })
})

describe('$ref', () => {
  it('works under schema, in items, on its own and between definitions; the definition wins', async () => {
    const [doc] = await documentsOf(`
      properties:
        pet:
          schema: { $ref: '#/definitions/Pet' }
          data: { post_build: "({ ...this.pet, seen: true })" }
        pets:
          type: array
          items: { $ref: '#/definitions/Pet', data: { count: 1 } }
        name: { $ref: '#/definitions/Name', data: { value: lost } }
      definitions:
        Pet:
          type: object
          properties:
            names: { schema: { $ref: '#/definitions/Names' } }
        Names:
          type: array
          items: { $ref: '#/definitions/Name', data: { count: 1 } }
        Name: { type: string, data: { value: Rex } }`)
    expect(doc).toEqual({
      pet: { names: ['Rex'], seen: true },
      pets: [{ names: ['Rex'] }],
      name: 'Rex',
    })
  })
})
