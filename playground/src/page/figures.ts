export function figure(count: number): string {
  return Number(count).toLocaleString('en')
}

export function counted(count: number, noun: string): string {
  return `${figure(count)} ${noun}${count === 1 ? '' : 's'}`
}

export function percent(count: number, total: number): string {
  const share = (100 * count) / total
  if (share > 0 && share < 0.1) return '<0.1%'
  return `${Number(share.toFixed(share < 1 || share > 99 ? 1 : 0))}%`
}
