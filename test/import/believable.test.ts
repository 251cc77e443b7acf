import { beforeEach, describe, expect, test } from 'vitest'
import { distinct, pluck, share } from '../support'
import { block, fromPrisma, sample } from './importing'

const REFERENCES = [
  ['User', 'teamId', 'Team'],
  ['Folder', 'teamId', 'Team'],
  ['Folder', 'parentId', 'Folder'],
  ['Document', 'ownerId', 'User'],
  ['Document', 'folderId', 'Folder'],
  ['Page', 'documentId', 'Document'],
  ['Comment', 'pageId', 'Page'],
  ['Comment', 'authorId', 'User'],
  ['Export', 'teamId', 'Team'],
]

describe.each([10, 300])('an application at %i rows', (count) => {
  let db, text
  const row = (table, id) => db[table].find((it) => it.id === id)
  const teamOf = (table, it) =>
    table === 'Team'
      ? it.id
      : (it.teamId ??
        (it.pageId
          ? teamOf('Page', row('Page', it.pageId))
          : row('Document', it.documentId).teamId))
  /** Each row with one that it refers to. */
  const pairs = () => [
    ...REFERENCES.flatMap(([from, key, to]) =>
      db[from].filter((it) => it[key] !== null).map((it) => [from, it, to, row(to, it[key])]),
    ),
    ...db.Export.map((it) => {
      const to = { DOCUMENT: 'Document', FOLDER: 'Folder' }[it.itemType]
      return ['Export', it, to, row(to, it.itemId)]
    }),
  ]

  beforeEach(async () => {
    if (db) return
    // The model is made for ten rows, and must hold when the count is raised.
    const result = await fromPrisma(sample('saas.prisma'))
    expect(result.warnings).toEqual([])
    text = result.text
    db = (await result.mock({ count })).buildSync()
  })

  test('has that many in each table, and more than one tenant in use', () => {
    expect(new Set(Object.values<any>(db).map((rows) => rows.length))).toEqual(new Set([count]))
    expect(distinct(pluck(db.Document, 'teamId'))).toBeGreaterThan(1)
  })

  test('a row and those that it refers to have one tenant', () => {
    expect(pairs().filter(([a, x, b, y]) => teamOf(a, x) !== teamOf(b, y))).toEqual([])
  })

  test('no row is older than one that it refers to, or from the future', () => {
    expect(pairs().filter(([, x, , y]) => x.createdAt < y.createdAt)).toEqual([])
    const ages = pairs().map(([, x]) => (Date.now() - x.createdAt) / 86_400_000)
    expect(share(ages, (days) => days > 0 && days < 3 * 365)).toBe(1)
  })

  test('times in a row are in order, and expiry is ahead', () => {
    expect(share(db.User, (it) => it.createdAt < it.updatedAt)).toBe(1)
    const inOrder = ({ createdAt, startedAt, completedAt, expiresAt }) =>
      createdAt < startedAt && startedAt < (completedAt ?? Infinity) && expiresAt > new Date()
    expect(share(db.Export, inOrder)).toBe(1)
  })

  test('a status says which other columns are set', () => {
    expect(share(db.Export, (it) => !it.error || it.status === 'FAILED')).toBe(1)
    expect(share(db.Export, (it) => !!it.completedAt === (it.status === 'COMPLETED'))).toBe(1)
    expect(share(db.User, (it) => it.blockedAt === null)).toBeGreaterThan(0.7)
  })

  test('a tree has rows with a parent, and rows without', () => {
    expect(distinct(db.Folder.map((it) => it.parentId === null))).toBe(2)
  })

  test('ordinals count up within their owner', () => {
    for (const { id } of db.Document) {
      const pages = db.Page.filter((it) => it.documentId === id)
      expect(pluck(pages, 'pageNumber')).toEqual(pages.map((_, i) => i + 1))
    }
  })

  test('an e-mail address fits the name, and reaches nobody', () => {
    const fits = ({ name, email }) =>
      name.split(' ').some((part) => email.includes(part.toLowerCase().replace(/\W/g, '')))
    expect(share(db.User, fits)).toBeGreaterThan(0.95)
    expect(share(db.User, (it) => /example\.(com|org|net)$/.test(it.email))).toBe(1)
  })

  test('a role or a kind is one of a few words, written as its default is', () => {
    expect(['MEMBER', 'ADMIN', 'OWNER', 'VIEWER']).toEqual(
      expect.arrayContaining([...new Set(pluck(db.User, 'role'))]),
    )
    expect(share(db.User, (it) => /^(Chrome|Safari|Firefox|Edge)$/.test(it.browser))).toBe(1)
    if (count > 10) expect(share(db.Team, (it) => it.plan === 'pro')).toBeCloseTo(0.5, 0.7)
  })

  test('the model has no Latin, and notes the references that it guessed', () => {
    expect(text).not.toContain('lorem')
    expect(text).toMatch(/by its name it refers to Team\.\n +teamId/)
    expect(text).toContain('itemType and itemId seem to name a table and its row')
    expect(text).not.toMatch(/stripeId: .*hasOne/)
  })
})

describe('columns that go together', () => {
  const rowsOf = async (name, lines) =>
    (await fromPrisma(block(`model ${name}`, `id Int @id; ${lines}`), { count: 300 })).db[name]
  const setAlike = (rows, a, b) => {
    expect(distinct(rows.map((it) => !!it[a]))).toBe(2)
    expect(share(rows, (it) => !!it[a] === (it[b] !== null))).toBe(1)
  }

  test('an order is paid, shipped and delivered in that order, all in the past', async () => {
    const names = ['createdAt', 'paidAt', 'shippedAt', 'deliveredAt']
    const rows = await rowsOf(
      'Order',
      'deliveredAt DateTime?; shippedAt DateTime?; paidAt DateTime?; createdAt DateTime',
    )
    for (const row of rows) {
      const times = names.map((name) => row[name]).filter(Boolean)
      expect(times).toEqual(names.slice(0, times.length).map((name) => row[name]))
      expect([...times, new Date()].toSorted((a, b) => a - b).slice(0, -1)).toEqual(times)
    }
    expect(share(rows, (it) => it.deliveredAt)).toBeGreaterThan(0.3)
  })

  test('those of one event, or one place, are null together', async () => {
    const rows = await rowsOf(
      'Listing',
      `published Boolean; publishedAt DateTime?; rejectedAt DateTime?; rejectionReason String?
       street String?; city String?; lat Float?; lng Float?`,
    )
    setAlike(rows, 'published', 'publishedAt')
    setAlike(rows, 'rejectedAt', 'rejectionReason')
    setAlike(rows, 'street', 'city')
    setAlike(rows, 'lat', 'lng')
  })

  test('coordinates are near the city, and an age fits the birth date', async () => {
    const rows = await rowsOf('Patient', 'city String; lat Float; birthDate DateTime; age Int')
    const years = (it) => (Date.now() - it.birthDate) / (365.25 * 86_400_000)
    expect(share(rows, (it) => Math.abs(years(it) - 0.5 - it.age) < 0.51)).toBe(1)
    const first = (city) => rows.find((it) => it.city === city)
    expect(share(rows, (it) => Math.abs(it.lat - first(it.city).lat) < 1)).toBe(1)
  })

  test("a file's type is that of its name", async () => {
    const [file] = await rowsOf('Attachment', 'fileName String; mimeType String')
    const [photo] = await rowsOf('Photo', 'fileName String; mimeType String')
    expect([file.fileName.slice(-4), file.mimeType]).toEqual(['.pdf', 'application/pdf'])
    expect([photo.fileName.slice(-4), photo.mimeType]).toEqual(['.png', 'image/png'])
  })

  test("a year is one, and a thing's display name is not a person's", async () => {
    const rows = await rowsOf('Plan', 'releaseYear String @db.VarChar(4); feeDisplayName String')
    expect(share(rows, (it) => /^20\d\d$/.test(it.releaseYear))).toBe(1)
    expect(share(rows, (it) => /^[A-Z][a-z]+ [a-z]+$/.test(it.feeDisplayName))).toBe(1)
  })

  test('a default tells the scale of a number, and stands in for unknown text', async () => {
    const rows = await rowsOf(
      'Film',
      'rentalRate Float @default(4.99); zork String @default(""); breed String',
    )
    expect(share(rows, (it) => it.rentalRate > 2 && it.rentalRate < 10)).toBe(1)
    expect(share(rows, (it) => it.zork === '' && /^breed-\d+$/.test(it.breed))).toBe(1)
  })
})

describe('keys', () => {
  const to = (type, fields, references = 'id') =>
    `${type.toLowerCase()} ${type} @relation(fields: [${fields}], references: [${references}])`

  test('columns that three relations share come from the one that has them all', async () => {
    const both = `siteId Int; workerId Int; ${to('Site', 'siteId')}; ${to('Worker', 'workerId')}`
    const { db, warnings } = await fromPrisma(
      block('model Site', 'id Int @id') +
        block('model Worker', 'id Int @id') +
        block('model Assignment', `${both}; @@id([siteId, workerId])`) +
        block(
          'model Shift',
          `id Int @id; ${both}; ${to('Assignment', 'siteId, workerId', 'siteId, workerId')}`,
        ),
    )
    expect(warnings).toEqual([])
    expect(db.Shift).toHaveLength(10)
    for (const { siteId, workerId } of db.Shift) {
      expect(db.Assignment).toContainEqual({ siteId, workerId })
    }
  })

  test('a unique column of a composite relation gets a row for each of its values', async () => {
    const { db, warnings } = await fromPrisma(
      block('model Owner', 'id Int @id') +
        block(
          'model Phone',
          `id Int @id; ownerId Int; ${to('Owner', 'ownerId')}; @@unique([id, ownerId])`,
        ) +
        block(
          'model Alarm',
          `id Int @id; phoneId Int; ownerId Int @unique; ${to('Phone', 'phoneId, ownerId', 'id, ownerId')}`,
        ),
    )
    expect(warnings).toEqual([])
    expect(distinct(pluck(db.Alarm, 'ownerId'))).toBe(10)
    for (const { phoneId: id, ownerId } of db.Alarm)
      expect(db.Phone).toContainEqual({ id, ownerId })
  })

  test('an id with a fixed default makes one row, and any other unique default is ignored', async () => {
    const { db } = await fromPrisma(
      block('model Settings', 'id Int @id @default(1); theme String') +
        block('model User', 'id Int @id; email String @unique @default("none")'),
    )
    expect(pluck(db.Settings, 'id')).toEqual([1])
    expect(distinct(pluck(db.User, 'email'))).toBe(10)
  })

  test('two references to one table differ, and a commenter need not be the author', async () => {
    const user = (name) =>
      `${name}Id Int; ${name} User @relation("${name}", fields: [${name}Id], references: [id])`
    const { db } = await fromPrisma(
      block('model User', 'id Int @id') +
        block('model Follow', `${user('from')}; ${user('to')}; @@id([fromId, toId])`) +
        block('model Post', `id Int @id; ${user('user')}`) +
        block('model Comment', `id Int @id; ${user('user')}; postId Int; ${to('Post', 'postId')}`) +
        block('model Draft', `id Int @id; ${user('user')}; postId Int; ${to('Post', 'postId')}`),
      { count: 40 },
    )
    const byAuthor = (it) => db.Post[it.postId - 1].userId === it.userId
    expect(share(db.Follow, (it) => it.fromId === it.toId)).toBe(0)
    expect(share(db.Comment, byAuthor)).toBeLessThan(0.3)
    expect(share(db.Draft, byAuthor)).toBe(1)
  })
})
