import { reasonOf } from '../../../src/core/errors/show'
import { byId } from './dom'

const notice = byId('notice')
notice.querySelector('button')!.addEventListener('click', clearNotice)

/** Shows a failure that is not a mistake in the model. */
export function showNotice(error: unknown): void {
  // Calls to a result that has since been replaced end this way.
  if ((error as { code?: string }).code === 'ABORTED') return
  notice.hidden = false
  notice.querySelector('p')!.textContent = reasonOf(error)
}

export function clearNotice(): void {
  notice.hidden = true
}
