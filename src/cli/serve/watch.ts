// Each version of a model gets a process of its own, since Node cannot unload a module, and an edit
// may throw, exit or never end. The processes share one port, which the last good one keeps.
import cluster, { type Worker } from 'node:cluster'
import { statSync } from 'node:fs'
import { resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { reasonOf } from '../../core/errors/show'
import { findModels } from '../../node/find-models'
import { fail, MISUSED } from '../exit'
import { loadedModules } from './loaded-modules'
import { serve, type ServeFlags, type Serving } from './serve'

/** Asking for times works where events do not: on mounted folders, and over an editor's rename. */
const POLL_MILLISECONDS = 200

/** Serves the models, and again whenever a file that they were read from changes. */
export async function watch(paths: string[], defaultSeed: number): Promise<void> {
  const modelFiles = async (): Promise<string[]> =>
    (await findModels(paths, process.cwd())).map(({ path }) => path)
  const stamps = new Map((await modelFiles()).map((file) => [file, stampOf(file)]))
  let serving: Worker | undefined
  let loading: Worker | undefined

  const start = (): void => {
    loading?.process.kill('SIGKILL')
    const settings: Serving = { defaultSeed, again: !!serving }
    const started = Date.now()
    const worker = (loading = cluster.fork({ MOCKWEAVE_SERVING: JSON.stringify(settings) }))
    worker.on('message', ({ files = [], ready }: { files?: string[]; ready?: true }) => {
      // A file that is new here may have changed since it was read.
      for (const file of files.filter((file) => !stamps.has(file))) {
        const stamp = stampOf(file)
        stamps.set(file, parseFloat(stamp) > started ? '' : stamp)
      }
      if (!ready || worker !== loading) return
      serving?.disconnect()
      ;[serving, loading] = [worker, undefined]
    })
    // A message to one that has just ended is no failure.
    worker.on('error', () => {})
    worker.on('exit', (code) => {
      if (worker === serving) serving = undefined
      else if (worker !== loading) return
      else if (!serving && code === MISUSED) process.exit(MISUSED)
      process.stderr.write(
        serving ? 'Still serving the last good data.\n' : 'Waiting for a change.\n',
      )
    })
  }

  // One that is caught in a loop would not notice that this process has gone.
  process.on('exit', () => [loading, serving].forEach((worker) => worker?.process.kill('SIGKILL')))
  for (const [name, code] of [
    ['SIGINT', 130],
    ['SIGTERM', 143],
    ['SIGHUP', 129],
  ] as const)
    process.on(name, () => process.exit(code))

  for (start(); ; await sleep(POLL_MILLISECONDS)) {
    const files = new Set([...stamps.keys(), ...(await modelFiles().catch(() => []))])
    const changed = [...files].filter((file) => stamps.get(file) !== stampOf(file))
    for (const file of changed) stamps.set(file, stampOf(file))
    if (changed.length > 0) start()
  }
}

/** Text that starts with the time of a file's last change. */
function stampOf(file: string): string {
  try {
    const { mtimeMs, size, ino } = statSync(file)
    return `${mtimeMs} ${size} ${ino}`
  } catch (error) {
    return reasonOf(error)
  }
}

/** The part of one version's process: it serves, and tells which files it depends on. */
export async function serveOnce(paths: string[], flags: ServeFlags): Promise<void> {
  const settings = JSON.parse(process.env.MOCKWEAVE_SERVING!) as Serving
  delete process.env.MOCKWEAVE_SERVING
  process.on('disconnect', () => process.exit())
  const tell = (message: object): Promise<unknown> =>
    new Promise((sent) => process.send!(message, sent))
  try {
    await serve(paths, flags, { ...settings, onRead: (files) => void tell({ files }) })
    await tell({ files: loadedModules(), ready: true })
  } catch (error) {
    const { file } = Object(error) as { file?: string }
    await tell({ files: [...loadedModules(), ...(file ? [resolve(file)] : [])] })
    fail(error)
  }
}
