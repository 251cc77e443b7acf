import { html } from '../page/dom'
import type { Piece, RowAddress } from '../sandbox/protocol'

export type Follow = (link: RowAddress) => void

/** Printed pieces as text nodes, with a button for each key that refers to a row. */
export function renderPieces(pieces: Piece[], follow: Follow): DocumentFragment {
  const fragment = new DocumentFragment()
  for (const { text, kind, link } of pieces) {
    if (link) {
      const title = `Go to ${link.table}, row ${link.row + 1}`
      fragment.append(html('button', { class: 'link', title, onclick: () => follow(link) }, text))
    } else fragment.append(html('span', { class: kind && `is-${kind}` }, text))
  }
  return fragment
}
