type Numbers = Float64Array | Int32Array | Uint32Array | Uint8Array

/** A typed array that is filled from its start. For millions of numbers it is several times quicker than a list. */
export class Growing<Values extends Numbers> {
  length = 0
  /** Valid up to `length`, and replaced as it grows. */
  values: Values
  private readonly kind: new (length: number) => Values

  constructor(kind: new (length: number) => Values) {
    this.kind = kind
    this.values = new kind(16)
  }

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new this.kind(2 * this.length)
      larger.set(this.values)
      this.values = larger
    }
    this.values[this.length++] = value
  }

  finish(): Values {
    return this.values.slice(0, this.length) as Values
  }
}
