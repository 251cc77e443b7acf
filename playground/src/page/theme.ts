const KEY = 'mockweave.theme'

/** Follows the system's theme until the button chooses the other. */
export function setUpTheme(button: HTMLElement): void {
  const system = matchMedia('(prefers-color-scheme: dark)')
  const { dataset } = document.documentElement
  const isDark = (): boolean => (dataset.theme ? dataset.theme === 'dark' : system.matches)
  const reflect = (): void => button.setAttribute('aria-pressed', `${isDark()}`)

  dataset.theme = remembered((storage) => storage.getItem(KEY)) ?? ''
  reflect()
  system.addEventListener('change', reflect)
  button.addEventListener('click', () => {
    const dark = !isDark()
    const theme = (dataset.theme = dark === system.matches ? '' : dark ? 'dark' : 'light')
    remembered((storage) => storage.setItem(KEY, theme))
    reflect()
  })
}

/** Where storage is blocked, the choice lasts until the page closes. */
function remembered<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage)
  } catch {
    return undefined
  }
}
