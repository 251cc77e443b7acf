// Schemas that several benchmarks build, with mockweave and with the peer.
export const ROLES = ['admin', 'editor', 'member']
export const STATES = ['draft', 'live', 'hidden']
export const TAGS = ['news', 'sport', 'art', 'food', 'travel']

export const user = { id: { incrementalId: 1 }, role: { values: ROLES } }
export const post = {
  id: { incrementalId: 1 },
  state: { values: STATES },
  number: { self: 'id' },
  'object.state === "live",views': { values: [10, 100, 1000] },
  meta: { language: { values: ['en', 'fr'] }, version: { static: 1 } },
  authorId: { hasOne: 'user', get: 'id' },
  likedBy: { hasMany: 'user', get: 'id', min: 1, max: 3 },
  tags: [{ values: TAGS, length: 3 }],
  slug: {
    function() {
      return `post-${this.object.id}`
    },
  },
}

const paths = {
  first: 'person.firstName',
  last: 'person.lastName',
  email: 'internet.email',
  phone: 'phone.number',
  city: 'location.city',
  country: 'location.country',
  company: 'company.name',
  job: 'person.jobTitle',
  id: 'string.uuid',
  joined: 'date.past',
}
export const tenFakerFields = (options) =>
  Object.fromEntries(
    Object.entries(paths).map(([key, path]) => [key, { faker: `${path}()`, ...options }]),
  )
