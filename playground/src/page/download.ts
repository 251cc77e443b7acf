import { reasonOf } from '../../../src/core/errors/show'
import { fileName } from '../../../src/files/formats/file-name'
import type { Format } from '../sandbox/protocol'
import type { Result } from '../sandbox/runner'
import { openDialog } from './dialog'
import { html } from './dom'
import { counted } from './figures'

export function openDownload({ sandbox }: Result, table: string, outdated: boolean): void {
  const outcome = html('p', { role: 'status', class: 'outcome' })
  const choice = (format: Format, title: string, detail: string, file: string): HTMLElement => {
    const onclick = async (): Promise<void> => {
      outcome.textContent = `Writing ${file}…`
      try {
        const { content, escaped } = await sandbox.call('download', format, table)
        save(content, file)
        const note = ` Escaped ${counted(escaped, 'cell')} that a spreadsheet would run as a formula.`
        outcome.textContent = `Wrote ${file}.${escaped > 0 ? note : ''}`
      } catch (error) {
        outcome.textContent = reasonOf(error)
      }
    }
    return html(
      'button',
      { class: 'choice', onclick },
      html('b', {}, title),
      html('span', {}, detail),
    )
  }
  const warning = 'The model has a mistake, so these files hold the last good result.'
  openDialog('Download', [
    ...(outdated ? [html('p', {}, warning)] : []),
    html(
      'div',
      { class: 'choices' },
      choice('json', 'JSON', 'All tables', 'mockweave.json'),
      choice('csv', 'CSV', `The ${table} table`, `${fileName(table)}.csv`),
      choice('postgres', 'SQL for PostgreSQL', 'All tables', 'mockweave.sql'),
      choice('mysql', 'SQL for MySQL', 'All tables', 'mockweave.sql'),
      choice('sqlite', 'SQL for SQLite', 'All tables', 'mockweave.sql'),
    ),
    outcome,
  ])
}

function save(content: Blob, file: string): void {
  // The page sets the type: a blob of HTML from the model would have this page's origin.
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }))
  html('a', { href, download: file }).click()
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
}
