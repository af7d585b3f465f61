import { createHash } from 'node:crypto'

export const digest = (content: unknown): string =>
  createHash('sha1')
    .update(content instanceof Buffer ? content : JSON.stringify(content))
    .digest('hex')

/** What was last made, so that a preview makes anew only what was changed. */
export class Recent<Made> {
  private readonly made = new Map<string, Made>()
  private readonly most: number

  constructor(most: number) {
    this.most = most
  }

  /** `recipe` must hold all that the result depends on. */
  async get(recipe: unknown, make: () => Made | Promise<Made>): Promise<Made> {
    const key = digest(recipe)
    const found = this.made.get(key) ?? (await make())
    this.made.delete(key)
    this.made.set(key, found)
    if (this.made.size > this.most) this.made.delete(this.made.keys().next().value!)
    return found
  }
}
