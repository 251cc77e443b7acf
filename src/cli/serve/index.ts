import { pickSeed } from '../seed'
import { serve, type ServeFlags } from './serve'
import { serveOnce, watch } from './watch'

export async function serveCommand(paths: string[], flags: ServeFlags): Promise<void> {
  const defaultSeed = pickSeed()
  if (!flags.watch) return serve(paths, flags, { defaultSeed })
  return process.env.MOCKWEAVE_SERVING ? serveOnce(paths, flags) : watch(paths, defaultSeed)
}
