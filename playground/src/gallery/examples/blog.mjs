import { mocker } from 'mockweave/full'

// Change anything: the tables rebuild as you type.
export default mocker()
  .schema('user', {
    id: { incrementalId: 1 },
    name: { like: 'person.fullName' },
    email: { like: 'person.email' },
    role: { values: ['admin', 'member'], weights: [1, 9] },
  }, 100)

  .schema('post', {
    id: { incrementalId: 1 },
    authorId: { hasOne: 'user', get: 'id' },
    title: { like: 'text.title' },
    status: { values: ['live', 'draft'], weights: [4, 1] },
    likes: {
      int: { max: 99 },
      distribution: { normal: { mean: 40, sd: 15 } },
    },
    written: { date: { from: '2024-01-01', format: 'day' } },
  }, 500)

  .schema('comment', {
    id: { incrementalId: 1 },
    userId: { hasOne: 'user', get: 'id' },
    postId: { parent: 'id' },
    text: { like: 'text.comment' },
  }, { per: 'post', min: 0, max: 4 })
