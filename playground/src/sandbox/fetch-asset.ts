import { MockerError } from '../../../src/core/errors/mocker-error'

/** Fetches one of the playground's own files. */
export async function fetchAsset(url: string, what: string): Promise<Response> {
  const response = await fetch(url).catch(() => undefined)
  if (response?.ok) return response
  throw new MockerError('INVALID_FILE', `Could not load ${what}. Check the connection and reload.`)
}
