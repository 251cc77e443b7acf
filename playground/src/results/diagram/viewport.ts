export interface Size {
  width: number
  height: number
}

interface Point {
  x: number
  y: number
}

const [LEAST, MOST_TO_FIT, MOST] = [0.05, 1.15, 3]
/** How far a pointer moves before a click becomes a drag. */
const SLACK = 4
const KEY_STEP = 60
export const ZOOM_STEP = 1.3

/** The scale at which a picture fills a frame. */
export function scaleToFit(picture: Size, frame: Size): number {
  return Math.min(MOST_TO_FIT, frame.width / picture.width, frame.height / picture.height)
}

/** Pans and zooms a picture in its frame: by drag, wheel, pinch or keys. */
export class Viewport {
  /** The visitor has panned or zoomed since it was last fitted. */
  moved = false
  #picture?: SVGElement
  #size: Size = { width: 1, height: 1 }
  #view = { x: 0, y: 0, scale: 1 }
  readonly #pointers = new Map<number, Point>()
  #dragged = false

  constructor(private readonly frame: HTMLElement) {
    frame.addEventListener('wheel', (event) => this.#onWheel(event), { passive: false })
    frame.addEventListener('keydown', (event) => this.#onKey(event))
    frame.addEventListener('pointermove', (event) => this.#onMove(event))
    frame.addEventListener('pointerdown', (event) => {
      this.#dragged &&= this.#pointers.size > 0
      if (event.button === 0) this.#pointers.set(event.pointerId, this.#pointOf(event))
    })
    for (const end of ['pointerup', 'pointercancel', 'pointerleave'] as const) {
      frame.addEventListener(end, ({ pointerId }) => this.#pointers.delete(pointerId))
    }
    frame.addEventListener('focusin', ({ target }) => this.#reveal(target as Element))
  }

  show(picture: SVGElement, size: Size): void {
    this.#picture = picture
    this.#size = size
    if (this.moved) this.#pan(0, 0)
    else this.fit()
  }

  fit(): void {
    const { clientWidth: width, clientHeight: height } = this.frame
    const scale = scaleToFit(this.#size, { width, height })
    const x = (width - this.#size.width * scale) / 2
    this.#view = { x, y: (height - this.#size.height * scale) / 2, scale }
    this.#pan(0, 0)
    this.moved = false
  }

  /** The point stays where it is. Default: the middle. */
  zoom(
    factor: number,
    at = { x: this.frame.clientWidth / 2, y: this.frame.clientHeight / 2 },
  ): void {
    const { x, y, scale: old } = this.#view
    const scale = Math.max(Math.min(LEAST, old), Math.min(MOST, old * factor))
    this.#view.scale = scale
    this.#pan((at.x - x) * (1 - scale / old), (at.y - y) * (1 - scale / old))
  }

  #pan(byX: number, byY: number): void {
    const view = this.#view
    // Some of the picture always stays in sight.
    const within = (at: number, size: number, room: number): number =>
      Math.max(KEY_STEP - size * view.scale, Math.min(room - KEY_STEP, at))
    view.x = within(view.x + byX, this.#size.width, this.frame.clientWidth)
    view.y = within(view.y + byY, this.#size.height, this.frame.clientHeight)
    this.moved = true
    this.#picture?.setAttribute('transform', `translate(${view.x} ${view.y}) scale(${view.scale})`)
  }

  #onMove(event: PointerEvent): void {
    const [from, to] = [this.#pointers.get(event.pointerId), this.#pointOf(event)]
    if (!from || (!this.#dragged && distance(from, to) < SLACK)) return
    // With the pointer captured, letting go over a table is no click on it.
    this.frame.setPointerCapture(event.pointerId)
    this.#dragged = true
    const other = [...this.#pointers.values()].find((point) => point !== from)
    this.#pointers.set(event.pointerId, to)
    if (other) this.zoom(distance(to, other) / (distance(from, other) || 1), other)
    else this.#pan(to.x - from.x, to.y - from.y)
  }

  #onWheel(event: WheelEvent): void {
    event.preventDefault()
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1)
    // A trackpad's pinch comes as small steps of the wheel, with Ctrl.
    this.zoom(Math.exp(-pixels / (event.ctrlKey ? 100 : 400)), this.#pointOf(event))
  }

  #onKey(event: KeyboardEvent): void {
    const actions: Record<string, (() => void) | undefined> = {
      '+': () => this.zoom(ZOOM_STEP),
      '=': () => this.zoom(ZOOM_STEP),
      '-': () => this.zoom(1 / ZOOM_STEP),
      '0': () => this.fit(),
      ArrowLeft: () => this.#pan(KEY_STEP, 0),
      ArrowRight: () => this.#pan(-KEY_STEP, 0),
      ArrowUp: () => this.#pan(0, KEY_STEP),
      ArrowDown: () => this.#pan(0, -KEY_STEP),
    }
    const action = actions[event.key]
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return
    event.preventDefault()
    action()
  }

  /** Brings into sight what the Tab key has reached. */
  #reveal(element: Element): void {
    if (element === this.frame || !element.matches(':focus-visible')) return
    const [box, frame] = [element.getBoundingClientRect(), this.frame.getBoundingClientRect()]
    const byX = Math.max(frame.left - box.left, Math.min(0, frame.right - box.right))
    const byY = Math.max(frame.top - box.top, Math.min(0, frame.bottom - box.bottom))
    if (byX || byY) this.#pan(byX, byY)
  }

  #pointOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = this.frame.getBoundingClientRect()
    return { x: clientX - left, y: clientY - top }
  }
}

function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y)
}
