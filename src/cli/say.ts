// All but data goes to standard error.
import { CLEAR_LINE } from './progress-bar'

export type Say = (line: string) => void

export const say: Say = (line) => void process.stderr.write(`${line}\n`)

export const sayUnless = (quiet: boolean | undefined): Say => (quiet ? () => {} : say)

/** It takes the place of a progress bar, which is drawn again below it. */
export const warn: Say = (message) =>
  say(`${process.stderr.isTTY ? CLEAR_LINE : ''}warning: ${message}`)
