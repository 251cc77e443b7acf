const YAML = `# yaml-language-server: $schema=SCHEMA
#
# mockweave generate                     prints the data as JSON
# mockweave generate --count user=1000   makes more of it
# mockweave generate --out db.json       writes it to a file

# The same seed gives the same data. Remove it for new data each time.
seed: 42

schemas:
  user:
    count: 5
    fields:
      id: { incrementalId: 1 }
      # Values that belong together: the e-mail address is this person's.
      # There are also address.*, company.*, product.* and text.*.
      name: { like: person.fullName }
      email: { like: person.email }
      # Any method of faker: https://fakerjs.dev/api/
      color: { faker: color.human }
      role: { values: [admin, member], weights: [1, 4] }

  post:
    # One to three posts for each user.
    per: user
    min: 1
    max: 3
    fields:
      id: { incrementalId: 1 }
      userId: { parent: id }
      title: { like: text.title }
      body: { like: text.paragraph }
      createdAt: { date: { from: 2024-01-01, to: 2024-12-31 } }

  comment:
    count: 10
    fields:
      id: { incrementalId: 1 }
      # The id of any post, and of any user.
      postId: { hasOne: post, get: id }
      userId: { hasOne: user, get: id }
      text: { like: text.comment }
`

const BUILDER = `// The same seed gives the same data. Remove it for new data each time.
EXPORT mocker({ seed: 42 })
  .schema(
    'user',
    {
      id: { incrementalId: 1 },
      // Values that belong together: the e-mail address is this person's.
      // There are also address.*, company.*, product.* and text.*.
      name: { like: 'person.fullName' },
      email: { like: 'person.email' },
      // Any method of faker: https://fakerjs.dev/api/
      color: { faker: 'color.human' },
      role: { values: ['admin', 'member'], weights: [1, 4] },
    },
    5,
  )
  .schema(
    'post',
    {
      id: { incrementalId: 1 },
      userId: { parent: 'id' },
      title: { like: 'text.title' },
      body: { like: 'text.paragraph' },
      createdAt: { date: { from: '2024-01-01', to: '2024-12-31' } },
    },
    // One to three posts for each user.
    { per: 'user', min: 1, max: 3 },
  )
  .schema(
    'comment',
    {
      id: { incrementalId: 1 },
      // The id of any post, and of any user.
      postId: { hasOne: 'post', get: 'id' },
      userId: { hasOne: 'user', get: 'id' },
      text: { like: 'text.comment' },
    },
    10,
  )
`

/** One small model in the language of an extension. `schema` is the path of the JSON Schema. */
export async function starterFor(extension: string, schema: string): Promise<string | undefined> {
  const module = (header: string, start: string): string =>
    `${header}\n\n${BUILDER.replace('EXPORT', start)}`
  if (/^ya?ml$/.test(extension)) return YAML.replace('SCHEMA', schema)
  if (/^m?[jt]s$/.test(extension)) {
    return module("import { mocker } from 'mockweave/full'", 'export default')
  }
  if (/^c[jt]s$/.test(extension)) {
    return module("const { mocker } = require('mockweave/full')", 'module.exports =')
  }
  if (extension !== 'json') return undefined
  const { parse } = await import('yaml')
  return `${JSON.stringify({ $schema: schema, ...parse(YAML) }, null, 2)}\n`
}
