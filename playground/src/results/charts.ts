import { openDialog } from '../page/dialog'
import { html } from '../page/dom'
import { counted, figure, percent } from '../page/figures'
import type { Chart } from '../sandbox/protocol'

/** The chart in a column's heading. It opens a larger one, with figures. */
export function smallChart(column: string, chart: Chart): HTMLElement {
  const onclick = (): void => openDialog(column, [html('p', {}, summary(chart)), barList(chart)])
  return html('button', { class: 'chart', title: `Spread of ${column}`, onclick }, ...marks(chart))
}

function marks(chart: Chart): HTMLElement[] {
  const { bars, range, distinct, total } = chart
  if (chart.kind === 'histogram') {
    const most = Math.max(...bars.map(({ count }) => count))
    const columns = bars.map(({ count }) => sized('height', count, most))
    const ends = [...new Set(range)].map((end) => html('span', {}, end))
    return [
      html('span', { class: 'histogram' }, ...columns),
      html('span', { class: 'ends' }, ...ends),
    ]
  }
  if (bars.length === 0) return [html('span', { class: 'plain' }, 'no values')]
  if (distinct > 3 && distinct === total - chart.empty) {
    return [html('span', { class: 'plain' }, html('b', {}, figure(distinct)), 'all different')]
  }
  return bars
    .slice(0, 3)
    .map(({ label, count }) =>
      html(
        'span',
        { class: 'top-value' },
        sized('width', count, total),
        html('span', {}, label),
        html('span', {}, percent(count, total)),
      ),
    )
}

function summary({ kind, type, bars, distinct, empty, total }: Chart): string {
  const noun = type === 'list' ? 'length' : type === 'object' ? 'shape' : 'value'
  const parts = [counted(total, 'row'), counted(distinct, `different ${noun}`)]
  if (empty > 0) parts.push(`${figure(empty)} null or left out`)
  const cut = kind === 'top' && distinct > bars.length ? ` These are the top ${bars.length}.` : ''
  return `${parts.join(', ')}.${cut}`
}

function barList({ bars, total }: Chart): HTMLElement {
  const most = Math.max(...bars.map(({ count }) => count))
  const rows = bars.map(({ label, count }) =>
    html(
      'tr',
      {},
      html('th', { scope: 'row' }, label || '""'),
      html('td', { class: 'track' }, sized('width', count, most)),
      html('td', {}, figure(count)),
      html('td', {}, percent(count, total)),
    ),
  )
  return html('table', { class: 'bar-list' }, html('tbody', {}, ...rows))
}

function sized(side: 'width' | 'height', count: number, whole: number): HTMLElement {
  // A rare value still gets a sliver.
  return html('i', { style: `${side}: max(${count > 0 ? 1 : 0}px, ${(100 * count) / whole}%)` })
}
