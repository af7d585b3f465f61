/** Ties a test to a tutorial of the manual. With PERIPORO_PICTURES set, the test takes the tutorial's pictures anew. */
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'playwright/test'
import { test, type App } from './fixture.ts'
import { ROOT } from './shells.ts'

const FOLDER = join(ROOT, 'docs/tutorials')

/** The steps must be the page's numbered headings, in their order. Each ends on the screen that its picture shows. */
export function followTutorial(name: string, stepsOf: (app: App) => Record<string, () => Promise<void>>): void {
  test(`the tutorial ${name} can be followed step for step`, async ({ app }) => {
    const sections = readFileSync(join(FOLDER, `${name}.md`), 'utf8')
      .split(/^## \d+\. /m)
      .slice(1)
    const steps = Object.entries(stepsOf(app))
    expect(steps.map(([title]) => title)).toEqual(sections.map((text) => text.split('\n')[0]))
    await app.page.emulateMedia({ colorScheme: 'light' })
    for (const [i, [title, step]] of steps.entries()) {
      await test.step(title, step)
      const picture = /^!\[.*\]\((.+)\)$/m.exec(sections[i])?.[1]
      if (!picture) continue
      if (process.env.PERIPORO_PICTURES) {
        await app.page.mouse.move(0, 0)
        await app.page.waitForTimeout(1500)
        await app.page.screenshot({ path: join(FOLDER, picture) })
      }
      expect(existsSync(join(FOLDER, picture)), picture).toBe(true)
    }
  })
}
