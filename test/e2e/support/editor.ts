import { expect, type Locator, type Page } from 'playwright/test'
import type { App } from './fixture.ts'

export type Place = [x: number, y: number]

/** Works the editor as a user does: by what its controls are called, and by reading places off its scales. */
export class Editor {
  readonly page: Page
  readonly form: Locator
  readonly problems: Locator
  readonly size: Locator
  private readonly app: App

  constructor(app: App) {
    this.app = app
    this.page = app.page
    this.form = this.page.getByRole('region', { name: 'Properties' })
    this.problems = this.page.getByRole('region', { name: 'Problems' })
    this.size = this.page.getByRole('note', { name: 'Size' })
  }

  async start(template: string): Promise<void> {
    await this.app.press(template)
    await expect(this.page.getByRole('tree')).toBeVisible()
  }

  field(label: string): Locator {
    return this.form.getByLabel(label, { exact: true })
  }

  /** Types into fields, chooses from lists and ticks boxes, in the order given. */
  async fill(values: Record<string, string | { choose: string } | boolean>): Promise<void> {
    for (const [label, value] of Object.entries(values)) {
      if (typeof value === 'string') await this.field(label).fill(value)
      else if (typeof value === 'boolean') await this.field(label).setChecked(value)
      else await this.field(label).selectOption({ label: value.choose })
      if (label === 'Name') await this.field(label).press('Enter')
    }
  }

  item(name: string, branch?: string): Locator {
    const tree = this.page.getByRole('tree')
    return (branch ? tree.getByRole('group', { name: branch }) : tree).getByRole('treeitem', { name, exact: true })
  }

  async menu(button: string, item: string): Promise<void> {
    await this.page.getByRole(button.startsWith('Add') ? 'button' : 'menuitem', { name: button, exact: true }).click()
    await this.page.getByRole('menu').getByRole('menuitem', { name: item, exact: true }).click()
    await expect(this.page.getByRole('menu')).toBeHidden()
  }

  async pixelOf(place: Place): Promise<Place> {
    const pixel = async (axis: 0 | 1): Promise<number> => {
      const ticks = await this.page.getByRole('group', { name: `${'xy'[axis]} scale` }).evaluate(
        (scale, a) =>
          [...scale.children].map((tick) => ({
            value: Number(tick.textContent.replace('−', '-')),
            at: tick.querySelector('path')!.getBoundingClientRect()[a === 0 ? 'x' : 'y'],
          })),
        axis,
      )
      const [first, last] = [ticks[0], ticks.at(-1)!]
      return first.at + ((place[axis] - first.value) * (last.at - first.at)) / (last.value - first.value)
    }
    return [await pixel(0), await pixel(1)]
  }

  /** Takes up a tool, and clicks each place. The hand is two pixels off, which snapping must make good. */
  async click(tool: string, ...places: Place[]): Promise<void> {
    await this.app.press(tool)
    for (const place of places) {
      const [x, y] = await this.pixelOf(place)
      await this.page.mouse.click(x + 2, y - 2)
    }
  }

  /** Takes up a tool, and types each place. */
  async type(tool: string, ...places: string[]): Promise<void> {
    await this.app.press(tool)
    for (const place of places) {
      await this.page.getByLabel('Coordinates').fill(place)
      await this.page.keyboard.press('Enter')
    }
  }

  async drag(from: Place, to: Place): Promise<void> {
    const [start, end] = [await this.pixelOf(from), await this.pixelOf(to)]
    await this.page.mouse.move(...start)
    await this.page.mouse.down()
    await this.page.mouse.move(...end, { steps: 3 })
    await this.page.mouse.up()
  }

  /** Clicks an edge, and gives it a condition. */
  async support(place: Place, condition: string, values: Parameters<Editor['fill']>[0] = {}): Promise<void> {
    await this.click('Edge', place)
    await this.menu('Add a condition', condition)
    await this.fill(values)
  }

  async paste(label: string, text: string): Promise<void> {
    await this.field(label).evaluate((input, cells) => {
      const clipboardData = new DataTransfer()
      clipboardData.setData('text/plain', cells)
      input.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }))
    }, text)
  }
}
