/** What a measure of `npm run bench` found. */
export interface Finding {
  report: string
  /** Whether it missed its limit, if it has one. */
  missed?: boolean
}
