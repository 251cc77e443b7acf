import assert from 'node:assert/strict'
import { isIPv4, isIPv6 } from 'node:net'
import { test } from 'node:test'
import { JobTestHarness, newTestJobConfig } from 'teraslice-test-harness'

process.env.TZ = 'Asia/Kolkata'

async function job(t, settings, lifecycle = 'once') {
  const operations = [{ _op: 'data_generator', size: 50, ...settings }, { _op: 'noop' }]
  const config = newTestJobConfig({ lifecycle, operations, max_retries: 0 })
  const harness = new JobTestHarness(config, { assetDir: import.meta.dirname })
  t.after(() => harness.shutdown())
  await harness.initialize()
  return harness
}

const slicesOf = async (t, settings) =>
  (await (await job(t, settings)).runToCompletion()).map(({ data }) => data.map((r) => ({ ...r })))
const recordsOf = async (t, settings) => (await slicesOf(t, settings)).flat()
const distinct = (records, key) => new Set(records.map((record) => record[key])).size
const RANGE = { start: '2020-03-01T00:00:00Z', end: '2020-03-03T12:00:00+02:00' }

test('the default record is a web request, dated now in local time', async (t) => {
  const before = Date.now()
  const records = await recordsOf(t, {})
  assert.equal(distinct(records, 'uuid'), 50)
  for (const { ip, ipv6, url, userAgent, uuid, location, bytes, created, ...rest } of records) {
    assert.ok(isIPv4(ip) && isIPv6(ipv6) && URL.canParse(url) && Number.isInteger(bytes))
    assert.match(`${uuid} ${location} ${userAgent}`, /^[\da-f-]{36} -?[\d.]+, -?[\d.]+ \w/)
    assert.match(created, /\+05:30$/)
    assert.ok(Date.parse(created) >= before && Date.parse(created) <= Date.now())
    assert.deepEqual(rest, {})
  }
})

test('a custom schema may use old faker names, and date_key names the date', async (t) => {
  const [record] = await recordsOf(t, { json_schema: 'person.cjs', date_key: 'joined' })
  assert.deepEqual(Object.keys(record), ['number', 'name', 'city', 'joined'])
  const [request] = await recordsOf(t, { date_key: 'at' })
  assert.ok('at' in request && !('created' in request))
})

test('utcDate is now in UTC', async (t) => {
  const before = Date.now()
  const [{ created }] = await recordsOf(t, { format: 'utcDate' })
  assert.ok(created.endsWith('Z') && Date.parse(created) >= before)
})

for (const [format, zone] of Object.entries({ isoBetween: '+05:30', utcBetween: 'Z' })) {
  test(`${format} spreads dates over the range`, async (t) => {
    const records = await recordsOf(t, { format, ...RANGE })
    assert.ok(distinct(records, 'created') > 40)
    for (const { created } of records) {
      const time = Date.parse(created)
      assert.ok(created.endsWith(zone), created)
      assert.ok(time >= Date.parse(RANGE.start) && time <= Date.parse(RANGE.end), created)
    }
  })
}

for (const [settings, pattern] of [
  [{ set_id: 'base64url' }, /^[\w-]{22}$/],
  [{ set_id: 'hexadecimal', id_start_key: 'ab' }, /^ab[\da-f]{32}$/],
  [{ set_id: 'HEXADECIMAL', id_start_key: '[A-C]' }, /^[A-C][\dA-F]{32}$/],
]) {
  test(`ids match ${pattern}`, async (t) => {
    const records = await recordsOf(t, settings)
    assert.equal(distinct(records, 'id'), 50)
    for (const { id } of records) assert.match(id, pattern)
  })
}

test('a job that runs once makes size records, the same however it is sliced', async (t) => {
  const settings = { json_schema: 'person.cjs', seed: 1, format: 'utcBetween', ...RANGE }
  const slices = await slicesOf(t, { ...settings, slice_size: 20 })
  assert.deepEqual(
    slices.map(({ length }) => length),
    [16, 17, 17],
  )
  assert.deepEqual(slices.flat(), await recordsOf(t, settings))
})

test('a persistent job makes size new records in every slice', async (t) => {
  const harness = await job(t, { size: 10 }, 'persistent')
  const records = []
  for (let i = 0; i < 5; i++) records.push(...(await harness.run()).flat())
  assert.equal(distinct(records, 'uuid'), 50)
  assert.equal(harness.slicer().isFinished, false)
})

test('a slice may be just a count', async (t) => {
  assert.equal((await (await job(t, {})).fetcher().handle({ count: 7 })).length, 7)
})

test('stress_test repeats one record', async (t) => {
  const records = await recordsOf(t, { stress_test: true, size: 101, slice_size: 25 })
  assert.deepEqual([records.length, distinct(records, 'uuid')], [101, 1])
})

test('delay holds a slice back', async (t) => {
  const slice = (await job(t, { size: 1, delay: 0.5 })).run().then(() => 'slice')
  const timer = new Promise((resolve) => setTimeout(resolve, 400, 'timer'))
  assert.equal(await Promise.race([slice, timer]), 'timer')
  await slice
})

for (const [settings, message] of [
  [{ stress_test: true, delay: 1 }, /Remove delay/],
  [{ id_start_key: 'a' }, /needs set_id/],
  [{ format: 'soon' }, /one of dateNow/],
  [{ start: RANGE.start }, /need the format/],
  [{ format: 'utcBetween', start: RANGE.end, end: RANGE.start }, /start is after end/],
  [{ size: 0 }, /whole number/],
]) {
  test(`refuses ${JSON.stringify(settings)}`, (t) => assert.rejects(job(t, settings), message))
}
