// The question is asked of a URL's text. Nothing here looks a name up or connects.
import { PassThrough } from 'node:stream'
import { expect, test } from 'vitest'
import { parseDatabaseUrl } from '../../../src/cli/database/url'
import { confirmHost } from '../../../src/cli/fill'

/** Without an answer there is no terminal. */
async function ask(url: string, answer?: string, flags = {}) {
  const input = Object.assign(new PassThrough(), { isTTY: answer !== undefined })
  const output = new PassThrough({ encoding: 'utf8' })
  const asked = confirmHost(parseDatabaseUrl(url), flags, { input, output })
  input.end(answer)
  const error = await asked.catch((error) => error)
  return { error, shown: output.read() }
}
const OTHER = 'postgres://ann:secret@db.invalid/app'

test.each(['postgres://localhost/app', 'sqlite:app.db'])('%s needs no question', async (url) => {
  expect(await ask(url, '')).toEqual({ error: undefined, shown: null })
})

test('another host needs --yes where nobody can be asked', async () => {
  const { error } = await ask(OTHER)
  expect(error.message).toBe('db.invalid is not this machine. To fill its database, add --yes.')
  expect(await ask(OTHER, undefined, { yes: true })).toEqual({ error: undefined, shown: null })
})

test.each([
  ['y\n', undefined],
  ['YES\n', undefined],
  ['\n', 'ABORTED'],
  ['yesterday\n', 'ABORTED'],
  ['', 'ABORTED'],
])('the answer %j ends in %s', async (answer, code) => {
  const { error, shown } = await ask(OTHER, answer)
  expect(shown).toBe('db.invalid is not this machine. Write made-up rows to it? [y/N] ')
  expect(error?.code).toBe(code)
})

test('the question says that --truncate deletes', async () => {
  expect((await ask(OTHER, 'n\n', { truncate: true })).shown).toMatch(/Delete its rows/)
})
