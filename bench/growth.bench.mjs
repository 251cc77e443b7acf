// Ten times the work should take about ten times the time and memory.
import { mocker } from 'mockweave'
import { figure, heading, race } from './measure.mjs'
import { peer } from './peer.mjs'

const id = { incrementalId: 1 }
const workloads = {
  'rows with a virtual field': (builder, size) =>
    builder.schema(
      'row',
      { hidden: { values: [1, 2], virtual: true }, id, copy: { self: 'hidden' } },
      size,
    ),
  'one array': (builder, size) =>
    builder.schema('row', { items: [{ values: [1, 2, 3], length: size, fixedLength: true }] }, 1),
  'one unique sample': (builder, size) =>
    builder
      .schema('user', { id }, size * 2)
      .schema('row', { sample: { hasMany: 'user', get: 'id', amount: size, unique: true } }, 1),
}

function bytesKept(work) {
  globalThis.gc()
  const before = process.memoryUsage().heapUsed
  const kept = [work()]
  globalThis.gc()
  return kept.length * (process.memoryUsage().heapUsed - before)
}

for (const [name, define] of Object.entries(workloads)) {
  const ours = (size) => () => define(mocker({ seed: 1 }), size).buildSync()
  const theirs = (size) => () => define(peer(), size).buildSync()
  const times = await race({ '100,000': ours(100_000), '1,000,000': ours(1_000_000) }, 5)
  heading(`Growth: ${name}`, times)
  figure('time for ten times the size', times['1,000,000'] / times['100,000'], { atMost: 15 })
  figure('memory for ten times the size', bytesKept(ours(1_000_000)) / bytesKept(ours(100_000)), {
    atMost: 15,
  })
  const size = name === 'one array' ? 3000 : 50
  const peers = await race({ small: theirs(size), large: theirs(size * 10) }, 1)
  figure(`the peer's time, from ${size} to ${size * 10}`, peers.large / peers.small)
}
