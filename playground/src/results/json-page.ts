import { html } from '../page/dom'
import { figure } from '../page/figures'
import type { Table } from '../sandbox/protocol'
import type { Sandbox } from '../sandbox/sandbox'
import { renderPieces, type Follow } from './pieces'
import { PAGE_ROWS } from './row-pages'

/** Some rows of a table as JSON, with buttons for the rest. */
export async function jsonPage(
  sandbox: Sandbox,
  { name, rows }: Table,
  first: number,
  follow: Follow,
): Promise<HTMLElement> {
  const start = first < rows ? first : 0
  const end = Math.min(rows, start + PAGE_ROWS)
  const pieces = await sandbox.call('json', name, start, end)
  const step = (label: string, row: number, possible: boolean): HTMLElement => {
    const onclick = (): void => follow({ table: name, row })
    return html('button', { class: 'button', disabled: possible ? undefined : '', onclick }, label)
  }
  const label = { role: 'group', 'aria-label': `JSON of ${name}`, tabindex: 0 }
  return html(
    'div',
    { class: 'json' },
    html('pre', label, renderPieces(pieces, follow)),
    end - start < rows &&
      html(
        'div',
        { class: 'pager' },
        step('Previous', Math.max(0, start - PAGE_ROWS), start > 0),
        html('span', {}, `Rows ${figure(start + 1)}–${figure(end)} of ${figure(rows)}`),
        step('Next', end, end < rows),
      ),
  )
}
