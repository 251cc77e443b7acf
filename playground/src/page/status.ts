import type { Database } from '../sandbox/protocol'
import { byId } from './dom'
import { counted, figure } from './figures'

let built = false

export function showBuilding(): void {
  show('building', 'Building…')
}

export function showBuilt({ tables, milliseconds }: Database): void {
  const rows = tables.reduce((sum, table) => sum + table.rows, 0)
  const time = figure(Math.max(1, Math.round(milliseconds)))
  built = true
  show(
    'built',
    `${counted(rows, 'row')} in ${counted(tables.length, 'table')}, built in ${time} ms`,
  )
}

export function showFailed(): void {
  show('failed', built ? 'Showing the last good result' : 'Nothing was built')
}

function show(state: 'building' | 'built' | 'failed', text: string): void {
  byId('results').dataset.state = state
  byId('status').textContent = text
}
