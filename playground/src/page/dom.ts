type Attributes = Record<string, string | number | ((event: Event) => unknown) | undefined>
type Child = Node | string | false | undefined

/** Makes an element. Strings become text nodes: the playground never parses HTML. */
export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children)
}

export function svg(tag: string, attributes: Attributes = {}, ...children: Child[]): SVGElement {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children)
}

export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  return document.getElementById(id) as Found
}

/** Marks the button with this value as the pressed one of its group. */
export function press(group: HTMLElement, value: string | undefined): void {
  for (const button of group.querySelectorAll('button')) {
    button.setAttribute('aria-pressed', `${button.value === value}`)
  }
}

export function onPress(group: HTMLElement, handle: (value: string) => void): void {
  group.addEventListener('click', ({ target }) => {
    const button = (target as Element).closest('button')
    if (button) handle(button.value)
  })
}

function fill<Made extends Element>(
  element: Made,
  attributes: Attributes,
  children: Child[],
): Made {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name.slice('on'.length), value)
    else if (value !== undefined) element.setAttribute(name, `${value}`)
  }
  element.append(...children.filter((child) => child !== false && child !== undefined))
  return element
}
