/** A number for people: thousands separated, and at most `decimals` decimals. */
export function formatNumber(value: number, decimals: number = 0): string {
  const [whole, fraction = ''] = Math.abs(value).toFixed(decimals).split('.');
  const shown = fraction.replace(/0+$/, '');
  const digits = whole.replace(/\B(?=(\d{3})+$)/g, ',') + (shown && `.${shown}`);
  return value < 0 && digits !== '0' ? `-${digits}` : digits;
}

export function formatPercent(share: number): string {
  return `${formatNumber(share * 100, 1)}%`;
}

/** Such as "1 trip" or "2,400 trips". */
export function counted(count: number, noun: string): string {
  const shown = formatNumber(count, count < 100 ? 2 : 0);
  return `${shown} ${noun}${shown === '1' ? '' : 's'}`;
}
