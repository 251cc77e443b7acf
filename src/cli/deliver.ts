import { join, sep } from 'node:path'
import { findTarget } from '../node/destinations/target'
import { writeModel } from '../node/write'
import type { WriteProgress } from '../node/writing/options'
import type { Model } from '../core/types/builder'
import { abortOnSignals } from './exit'
import { byEntity, type Flags } from './flags'
import { endless } from './forever'
import { ProgressBar } from './progress-bar'
import type { Say } from './say'
import { counted, formulaNotice } from './summary'

interface Outcome {
  counts: Record<string, number>
  /** Where the rows went; nothing when their reader left early. */
  place?: string
  bytes?: number
}

export async function toFiles(model: Model, flags: Flags, say: Say): Promise<Outcome> {
  const { format, dialect, dates, indent, escapeFormulas, only, workers, shard, rate } = flags
  const out = outOf(flags)
  const split =
    typeof flags.split === 'string' ? Object.fromEntries(byEntity(flags.split)) : flags.split
  const options = {
    out,
    format,
    dialect,
    dates,
    indent,
    escapeFormulas,
    only,
    split,
    workers,
    shard,
    rate,
  }
  const target = findTarget(options)
  const toStandardOutput = target.out === process.stdout
  // The bar would be drawn through the data.
  const hidden = flags.quiet || (toStandardOutput && process.stdout.isTTY)
  const bar = new ProgressBar(hidden ? undefined : process.stderr)
  const chosen = flags.forever ? await endless(model, options) : { model, only }
  const stop = new AbortController()
  const onProgress = (progress: WriteProgress): void => bar.update(progress)
  // The default handlers stop even a model that loops, so they stay while there is nothing to take back.
  const onFirstRows = (): void => void (target.kind === 'stream' || abortOnSignals(stop))
  const settings = { ...options, only: chosen.only, signal: stop.signal, onProgress }
  const result = await writeModel(chosen.model, settings, onFirstRows).finally(() => bar.clear())

  if (result.escapedFormulas > 0) say(formulaNotice(result.escapedFormulas))
  const several = target.kind === 'folder' || target.kind === 'zip'
  const files = `${counted(result.files, 'file')} in ${out}`
  const place = toStandardOutput ? 'standard output' : several ? files : out
  return { ...result, place: result.complete ? place : undefined }
}

/** Shards' files have the same names, so in a folder each shard has one of its own. Those sort in order. */
function outOf({ out, format, dialect, shard, split }: Flags): string | undefined {
  if (!shard || shard.count === 1 || split) return out
  const target = findTarget({ out, format, dialect })
  if (target.kind !== 'folder') return out
  const number = String(shard.index + 1).padStart(String(shard.count).length, '0')
  return join(target.out, `${number}-of-${shard.count}`, sep)
}

export async function toDatabase(model: Model, flags: Flags): Promise<Outcome> {
  const { db, dates, truncate, snakeCase, only, shard, quiet } = flags
  const { loadDatabase } = await import('./load-database')
  const bar = new ProgressBar(quiet ? undefined : process.stderr)
  return loadDatabase(model, {
    url: db!,
    dates,
    truncate,
    snakeCase,
    only,
    shard,
    signal: abortOnSignals(),
    onProgress: (progress) => bar.update(progress),
  }).finally(() => bar.clear())
}
