/** Numbers as spreadsheets and data loggers write them. */
export type DecimalMark = '.' | ','

const MISSING = /^(|-|–|—|nan|na|n\/a|#n\/a|null|none)$/i

function pattern(decimal: DecimalMark): RegExp {
  const group = decimal === '.' ? ',' : '.'
  const whole = `(?:[1-9]\\d{0,2}(?:[${group} '’]\\d{3})+|\\d+)`
  return new RegExp(`^[+-]?(?:${whole}(?:[${decimal}]\\d+)?|[${decimal}]\\d+|\\d+\\.)(?:[ed][+-]?\\d+)?(?: ?%)?$`, 'i')
}

const PATTERNS = { '.': pattern('.'), ',': pattern(',') }

export function isMissing(cell: string): boolean {
  return MISSING.test(cell)
}

/** The number in a cell, without any per cent sign; undefined if it holds none that is written with `decimal`. */
export function readNumber(cell: string, decimal: DecimalMark): number | undefined {
  // This turns no-break spaces and wide digits into plain ones. It would turn 10² into 102, so that is kept apart.
  const text = /\p{No}/u.test(cell) ? '' : cell.normalize('NFKC').replace(/[−–]/g, '-')
  // Ledgers write −5 as (5) or 5-.
  const signed = text.replace(/^\((\d.*)\)$|^(\d.*)-$/, '-$1$2')
  if (!PATTERNS[decimal].test(signed)) return undefined
  const digits = signed.replace(decimal === '.' ? /[, '’%]/g : /[. '’%]/g, '')
  const value = Number(digits.replace(',', '.').replace(/d/i, 'e'))
  return Number.isFinite(value) ? value : undefined
}

export function isNumber(cell: string): boolean {
  return readNumber(cell, '.') !== undefined || readNumber(cell, ',') !== undefined
}
