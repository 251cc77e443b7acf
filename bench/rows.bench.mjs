// Related rows with no library generator.
import { Factory } from 'fishery'
import { mocker } from 'mockweave'
import { figure, heading, race } from './measure.mjs'
import { peer } from './peer.mjs'
import { post, ROLES, STATES, TAGS, user } from './schemas.mjs'

const withVirtual = { draw: { values: [1, 2, 3], virtual: true }, ...post }

const build = (builder, schema, users, posts) =>
  builder.schema('user', user, users).schema('post', schema, posts).buildSync()

const below = (size) => Math.floor(Math.random() * size)
const pick = (list) => list[below(list.length)]
function some(max, make) {
  const items = []
  for (let left = 1 + below(max); left > 0; left--) items.push(make())
  return items
}
const handUser = (id) => ({ id, role: pick(ROLES) })
function handPost(id, users) {
  const row = { id, state: pick(STATES), number: id }
  if (row.state === 'live') row.views = pick([10, 100, 1000])
  row.meta = { language: pick(['en', 'fr']), version: 1 }
  row.authorId = pick(users).id
  row.likedBy = some(3, () => pick(users).id)
  row.tags = some(3, () => pick(TAGS))
  row.slug = `post-${id}`
  return row
}
function byHand(userCount, postCount) {
  const db = { user: [], post: [] }
  for (let id = 1; id <= userCount; id++) db.user.push(handUser(id))
  for (let id = 1; id <= postCount; id++) db.post.push(handPost(id, db.user))
  return db
}
function byFishery(userCount, postCount) {
  const user = Factory.define(({ sequence }) => handUser(sequence)).buildList(userCount)
  return {
    user,
    post: Factory.define(({ sequence }) => handPost(sequence, user)).buildList(postCount),
  }
}

const big = await race({
  mockweave: () => build(mocker({ seed: 1 }), post, 1000, 100_000),
  'mockweave with a virtual field': () => build(mocker({ seed: 1 }), withVirtual, 1000, 100_000),
  'mocker-data-generator': () => build(peer(), post, 1000, 100_000),
  'hand-written loop': () => byHand(1000, 100_000),
  fishery: () => byFishery(1000, 100_000),
})
heading('100,000 related rows', big)
for (const name of ['mockweave', 'mockweave with a virtual field']) {
  const atLeast = name === 'mockweave' ? 8 : 5
  figure(`${name}, speed over the peer's`, big['mocker-data-generator'] / big[name], { atLeast })
  figure(`${name}, time over the loop's`, big[name] / big['hand-written loop'], { atMost: 1.5 })
}
figure("speed over fishery's", big.fishery / big.mockweave)
