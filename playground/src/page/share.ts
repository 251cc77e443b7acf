import { encodeLink } from '../saved/link'
import type { Sketch } from '../saved/sketch'
import { openDialog } from './dialog'
import { html } from './dom'

export async function openShare(sketch: Sketch): Promise<void> {
  const url = new URL(`#${await encodeLink(sketch)}`, location.href)
  const input = html('input', { readonly: '', value: url.href, 'aria-label': 'Link' })
  const outcome = html('p', { role: 'status', class: 'outcome' })
  const copy = async (): Promise<void> => {
    input.select()
    try {
      await navigator.clipboard.writeText(url.href)
      outcome.textContent = 'Copied.'
    } catch {
      outcome.textContent = 'The browser did not allow copying. The link is selected for you.'
    }
  }
  const local = ['127.0.0.1', 'localhost'].includes(url.hostname)
  const button = html('button', { class: 'button primary', onclick: copy }, 'Copy')
  openDialog('Share', [
    html(
      'p',
      {},
      'The link itself holds the model, the seed and the locale. Nothing is uploaded.',
      local && ' It opens for anyone who is running mockweave playground on the same port.',
    ),
    html('div', { class: 'share' }, input, button),
    outcome,
  ])
  button.focus()
}
