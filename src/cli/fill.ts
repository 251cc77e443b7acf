import { existsSync, readFileSync, statSync } from 'node:fs'
import { createInterface } from 'node:readline/promises'
import { parseDocument } from 'yaml'
import { MockerError } from '../core/errors/mocker-error'
import { checkArguments, type FillOptions } from '../db/fill-options'
import { fillDatabase } from '../db/fill/fill-database'
import { decode } from '../files/inputs/decode'
import type { DateForm } from '../sql/dates'
import { otherHosts, sqlAddress, type Address } from './database/url'
import { withDatabase } from './database/with-database'
import { abortOnSignals } from './exit'
import { fillSummary } from './fill-summary'
import { ProgressBar } from './progress-bar'
import { sayUnless, warn } from './say'
import { pickSeed, seedNotice } from './seed'

export interface FillFlags extends Omit<
  FillOptions,
  'fields' | 'signal' | 'onProgress' | 'onWarning'
> {
  fields?: string
  dates?: DateForm
  yes?: boolean
  quiet?: boolean
}

export async function fill(url: string | undefined, flags: FillFlags): Promise<void> {
  const { yes, quiet, dates, fields, ...chosen } = flags
  const address = sqlAddress(url)
  const given = fields === undefined ? undefined : readFields(fields)
  await confirmHost(address, { yes, truncate: flags.truncate })
  const started = performance.now()
  const say = sayUnless(quiet)
  const seed = flags.seed ?? pickSeed()
  const signal = abortOnSignals()
  const bar = new ProgressBar(quiet ? undefined : process.stderr)
  const options: FillOptions = {
    ...chosen,
    seed,
    fields: given,
    signal,
    onProgress: (progress) => bar.update(progress),
    onWarning: warn,
  }
  const report = await withDatabase(address, { signal, dates }, (adapter) => {
    const transact = checkArguments('fill', adapter, options)
    if (flags.seed === undefined) say(seedNotice(seed))
    return fillDatabase(transact, options)
  }).finally(() => bar.clear())
  say(fillSummary(report, address.place, !!flags.dryRun, (performance.now() - started) / 1000))
}

/** A DATABASE_URL may well be production's. This is asked before anything connects. */
export async function confirmHost(
  address: Address,
  { yes, truncate }: FillFlags,
  terminal: {
    input: NodeJS.ReadableStream & { isTTY?: boolean }
    output: NodeJS.WritableStream
  } = {
    input: process.stdin,
    output: process.stderr,
  },
): Promise<void> {
  const hosts = otherHosts(address)
  if (yes || hosts.length === 0) return
  const fact = `${hosts.join(', ')} is not this machine.`
  const deed = truncate ? 'Delete its rows and write made-up ones' : 'Write made-up rows to it'
  if (!terminal.input.isTTY)
    throw new MockerError('INVALID_ARGUMENT', `${fact} To fill its database, add --yes.`)
  const lines = createInterface(terminal)
  const closed = new Promise<string>((resolve) => lines.once('close', () => resolve('')))
  const answer = await Promise.race([
    lines.question(`${fact} ${deed}? [y/N] `).catch(() => ''),
    closed,
  ])
  lines.close()
  if (!/^y(es)?$/i.test(answer.trim())) throw new MockerError('ABORTED', 'Nothing was written.')
}

const EXAMPLE = '{ users: { plan: { static: pro } } }'

/** The name of a YAML or JSON file, or such text itself. */
function readFields(given: string): FillOptions['fields'] {
  const refuse = (problem: string): never => {
    throw new MockerError('INVALID_ARGUMENT', `--fields ${problem}`)
  }
  const isFile = existsSync(given)
  if (isFile && statSync(given).isDirectory()) refuse(`takes a file, and "${given}" is a folder.`)
  if (!isFile && !/:\s|\{/.test(given))
    refuse(`names the file "${given}", which does not exist. It also takes text: '${EXAMPLE}'.`)
  const text = isFile ? decode(readFileSync(given), { file: given }) : given
  const document = parseDocument(text)
  const [error] = document.errors
  if (error) refuse(`is not valid YAML or JSON: ${error.message.split(':\n')[0]}.`)
  return document.toJS() ?? refuse(`is empty. Give descriptors by table and column: '${EXAMPLE}'.`)
}
