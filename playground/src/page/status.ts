import type { Database } from '../sandbox/protocol'
import { byId } from './dom'
import { counted, figure } from './figures'

type State = 'building' | 'built' | 'failed'

export function showBuilding(): void {
  show('building', 'Building…')
}

export function showBuilt({ tables, milliseconds, seed, ownSeed = seed }: Database): void {
  const rows = tables.reduce((sum, table) => sum + table.rows, 0)
  const time = figure(Math.max(1, Math.round(milliseconds)))
  const note = ownSeed === seed ? '' : `. Empty the seed box to use the model's seed, ${ownSeed}.`
  show(
    'built',
    `${counted(rows, 'row')} in ${counted(tables.length, 'table')}, built in ${time} ms${note}`,
  )
}

export function showFailed(hasResult: boolean): void {
  show('failed', hasResult ? 'Showing the last good result' : 'Nothing was built')
}

export function buildState(): State {
  return byId('results').dataset.state as State
}

function show(state: State, text: string): void {
  byId('results').dataset.state = state
  byId('status').textContent = text
}
