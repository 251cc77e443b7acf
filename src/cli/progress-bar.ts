import type { WriteProgress } from '../node/writing/options'
import { duration, grouped } from './summary'

const REDRAW_MS = 100
export const CLEAR_LINE = '\r\x1b[K'

/** One line on a screen, if that is a terminal. A run too short to need it never shows it. */
export class ProgressBar {
  private readonly started = performance.now()
  private readonly screen: NodeJS.WriteStream | undefined
  private readonly timer: NodeJS.Timeout | undefined
  private progress: WriteProgress | undefined
  private drawn = false

  constructor(screen: NodeJS.WriteStream | undefined) {
    this.screen = screen
    if (screen?.isTTY && process.env.TERM !== 'dumb')
      this.timer = setInterval(() => this.draw(), REDRAW_MS).unref()
  }

  update(progress: WriteProgress): void {
    this.progress = progress
  }

  clear(): void {
    clearInterval(this.timer)
    if (this.drawn) this.screen!.write(CLEAR_LINE)
  }

  private draw(): void {
    const seconds = (performance.now() - this.started) / 1000
    const width = (this.screen!.columns || 80) - 1
    const line = this.progress ? progressLine(this.progress, seconds, width) : 'Making rows...'
    this.screen!.write(CLEAR_LINE + line.slice(0, width))
    this.drawn = true
  }
}

function progressLine(
  { entity, rows, total }: WriteProgress,
  seconds: number,
  width: number,
): string {
  const perSecond = rows / seconds
  const rate = `${perSecond < 10 ? perSecond.toFixed(1) : grouped(Math.round(perSecond))} rows/s`
  if (!total) return `${grouped(rows)} rows  ${rate}  ${entity}`
  const share = Math.min(1, rows / total)
  const left = duration(Math.ceil(Math.max(0, total - rows) / perSecond))
  const figures = `${Math.floor(share * 100)}%`.padStart(4) + `  ${rate}  ${left} left`
  const cells = Math.min(30, Math.floor(width / 4))
  const done = Math.floor(share * cells)
  return `${'█'.repeat(done)}${'░'.repeat(cells - done)} ${figures}  ${entity}`
}
