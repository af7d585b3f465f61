/** Predicts from the pace of recent steps: the first are slow while code warms up, and stages differ in cost. */
export class TimeLeft {
  private readonly steps: number
  private readonly samples: { seconds: number; step: number }[] = []

  constructor(steps: number) {
    this.steps = steps
  }

  /** The seconds to go, given that `step` steps were finished at `seconds`; null until a pace is known. */
  update(seconds: number, step: number): number | null {
    const { samples } = this
    if (step > (samples.at(-1)?.step ?? 0)) samples.push({ seconds, step })
    // The window is the later half of the time so far, up to a minute.
    while (samples.length > 2 && samples[1].seconds <= Math.max(seconds / 2, seconds - 60)) samples.shift()
    if (samples.length < 2) return null
    const [first, last] = [samples[0], samples.at(-1)!]
    const pace = (last.seconds - first.seconds) / (last.step - first.step)
    return Math.max(0, pace * (this.steps - last.step) - Math.min(pace, seconds - last.seconds))
  }
}
