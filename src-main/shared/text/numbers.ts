const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹'

/** Takes off the noise of binary fractions, and the sign of a zero: 0.1 + 0.2 becomes 0.3. */
export const tidy = (value: number): number => Number(value.toPrecision(12)) + 0

const LEADING_NUMBER = /^[+\-−]?[\d.,]+(?:e[+\-−]?\d+)?/i

/** "-2 mm" as "-2" and "mm"; undefined if no number leads. It only cuts: `parseQuantity` judges the two parts. */
export function splitQuantity(text: string): { digits: string; unit: string } | undefined {
  const trimmed = text.trim()
  const digits = LEADING_NUMBER.exec(trimmed)?.[0]
  return digits === undefined ? undefined : { digits, unit: trimmed.slice(digits.length).trim() }
}

/** "10⁻⁶" for −6. */
export function powerOfTen(exponent: number): string {
  const digits = String(Math.abs(exponent)).replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)])
  return `10${exponent < 0 ? '⁻' : ''}${digits}`
}

/** A number to `digits` significant digits, with a power of ten only where plain digits would be long. */
export function formatValue(value: number, digits: number = 3): string {
  if (!Number.isFinite(value)) return '–'
  const sign = value < 0 ? '−' : ''
  const size = Number(Math.abs(value).toPrecision(digits))
  if (size === 0) return '0'
  if (size >= 1e-3 && size < 1e6) return sign + String(size)
  const [mantissa, exponent] = size.toExponential().split('e')
  return `${sign}${mantissa}×${powerOfTen(Number(exponent))}`
}

export function formatCount(count: number): string {
  return count.toLocaleString('en-US')
}

/** A size on disk, in the decimal units that file managers show: "12.4 MB". */
export function formatBytes(bytes: number): string {
  const power = Math.min(Math.max(Math.floor(Math.log10(Number(bytes.toPrecision(3))) / 3), 0), 4)
  return `${formatValue(bytes / 1000 ** power)} ${['B', 'kB', 'MB', 'GB', 'TB'][power]}`
}

export function formatPercent(percent: number): string {
  return `${formatValue(percent, percent < 1 ? 2 : 3)} %`
}

/** A span of clock time, no finer than one would wait for: "8 s", "3 min 20 s", "2 h 5 min". */
export function formatClock(seconds: number): string {
  const whole = Math.max(1, Math.round(seconds))
  if (whole < 60) return `${whole} s`
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`
  const minutes = Math.round(whole / 60)
  return `${Math.floor(minutes / 60)} h ${minutes % 60} min`
}
