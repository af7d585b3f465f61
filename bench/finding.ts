/** What a measure of `npm run bench` found. */
export interface Finding {
  report: string
  /** Whether it missed its limit, if it has one. */
  missed?: boolean
}

export const verdict = (met: boolean): string => (met ? 'ok' : 'MISS')

export const formatMegabytes = (bytes?: number): string => (bytes ? `${Math.round(bytes / 1e6)} MB` : 'not measured')
