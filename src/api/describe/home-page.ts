import { html } from 'hono/html'
import type { Resource } from '../data/resource'
import type { Store } from '../data/store'
import { embedNames, expandNames } from '../read/named-relation'

type Html = ReturnType<typeof html>

/** The list of routes, each with a link to an example. */
export function homePage(store: Store, base: string): Html {
  const link = (path: string, label = path): Html =>
    html`<a href="${base + path}"><code>${base + label}</code></a>`

  const section = (resource: Resource): Html => {
    const { rows } = store.table(resource)
    const id = store.idOf(resource, rows[0])
    const path = `/${encodeURIComponent(resource.name)}`
    const line = (methods: string, example: string, label: string): Html =>
      html`<tr>
        <td>${methods}</td>
        <td>${link(example, label)}</td>
      </tr>`
    const item = (methods: string, rest: string): Html =>
      line(
        methods,
        `${path}/${encodeURIComponent(id ?? 1)}${encodeURI(rest)}`,
        `/${resource.name}/:${resource.key.join(',:')}${rest}`,
      )
    const items = [
      item('GET PUT PATCH DELETE', ''),
      ...Array.from(expandNames(resource).keys(), (name) => item('GET', `?_expand=${name}`)),
      ...Array.from(embedNames(resource).keys(), (name) => item('GET POST', `/${name}`)),
    ]
    return html`<h2>
        ${resource.name} <small>${rows.length} ${rows.length === 1 ? 'row' : 'rows'}</small>
      </h2>
      <table>
        ${line(resource.keyed ? 'GET POST' : 'GET', rows.length > 100 ? `${path}?_page=1` : path, `/${resource.name}`)}
        ${resource.key.length > 0 && items}
      </table>`
  }

  return html`<!doctype html>
    <html lang="en">
      <meta charset="utf-8" />
      <meta name="viewport" content="width=device-width" />
      <meta name="color-scheme" content="light dark" />
      <link rel="icon" href="data:," />
      <title>mockweave API</title>
      <style>
        body {
          font:
            1rem/1.5 system-ui,
            sans-serif;
          max-width: 48rem;
          margin: 2rem auto;
          padding: 0 1rem;
        }
        small,
        td:first-child {
          font-size: 0.8rem;
          font-weight: normal;
          opacity: 0.75;
        }
        td:first-child {
          width: 11rem;
        }
      </style>
      <h1>mockweave API</h1>
      <p>Writes are kept in memory only. ${link('/openapi.json')} describes every route.</p>
      <p>
        A list takes <code>field=value</code>, the endings <code>_ne</code>, <code>_gte</code>,
        <code>_lte</code> and <code>_like</code>, and <code>q</code>, <code>_sort</code>,
        <code>_order</code>, <code>_page</code>, <code>_limit</code>, <code>_start</code>,
        <code>_end</code>, <code>_embed</code> and <code>_expand</code>.
      </p>
      ${store.served.map(section)}
    </html>`
}
