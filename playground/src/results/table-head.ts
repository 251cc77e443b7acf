import { html } from '../page/dom'
import { figure, percent } from '../page/figures'
import type { Chart, Piece, Table } from '../sandbox/protocol'
import { smallChart } from './charts'

const PADDING = 22
/** How wide the small print is, beside a cell's characters. */
const SMALL = 0.82

/** Widths are fixed from a sample of rows, so that columns stay put while the table scrolls. */
export function tableHead(table: Table, charts: Chart[], sample: Piece[][][]): HTMLElement {
  const columns = table.columns.map((name, i) => {
    const target = table.keys.find(({ path }) => path === name)?.table
    const note = noteOn(charts[i], target)
    const cells = sample.map((row) => row[i])
    const needs = [name.length, note.length, chartWidth(charts[i]), cellWidth(cells)]
    return { name, target, note, characters: Math.min(48, Math.max(...needs)) }
  })
  const digits = figure(table.rows).length
  const needed = width(
    columns.reduce((sum, { characters }) => sum + characters, digits),
    columns.length + 1,
  )
  // Columns share some of the spare room, and an empty cell at the end takes the rest.
  const spare = `clamp(0px, (100cqw - 1px - ${needed}) / ${columns.length}, 110px)`
  const headings = columns.map(({ name, target, note, characters }, i) =>
    html(
      'th',
      { scope: 'col', style: `width: calc(${width(characters)} + ${spare})` },
      html('span', { class: 'name' }, name),
      html('span', { class: target ? 'type refers' : 'type' }, note),
      smallChart(name, charts[i]),
    ),
  )
  const label = html('span', { class: 'unseen' }, 'Row')
  const number = html('th', { scope: 'col', style: `width: ${width(digits)}` }, label)
  return html('thead', {}, html('tr', { 'aria-rowindex': 1 }, number, ...headings, html('td')))
}

function noteOn({ type, empty, total }: Chart, target: string | undefined): string {
  const gaps = empty > 0 && empty < total ? `, ${percent(empty, total)} empty` : ''
  return (target ? `→ ${target}` : type) + gaps
}

function chartWidth({ range, bars }: Chart): number {
  if (range) return Math.max(6, range.join('  ').length * SMALL)
  return Math.max(9, Math.min(18, (bars[0]?.label.length ?? 0) * SMALL + 6))
}

/** A few long texts are cut rather than given room. */
function cellWidth(cells: Piece[][]): number {
  const lengths = cells
    .map((pieces) =>
      pieces.reduce((sum, { text, link }) => sum + text.length + (link ? 1.4 : 0), 0),
    )
    .sort((a, b) => a - b)
  const usual = lengths[Math.floor(lengths.length * 0.7)] ?? 0
  return Math.min(lengths.at(-1) ?? 0, Math.max(24, usual)) + 0.5
}

function width(characters: number, cells = 1): string {
  return `calc(${characters}ch + ${cells * PADDING}px)`
}
