import type { Page } from 'playwright/test'

/**
 * Counts what the user's hand does from now on. Each press of a mouse button is one click, and so is a paste. A list takes
 * two, to open it and to choose, and so does a file dialog, to pick the file and to open it. Typing is free, but a key
 * that presses a button or runs a command is not.
 */
export async function countClicks(page: Page): Promise<() => Promise<number>> {
  let dialogs = 0
  page.on('filechooser', () => dialogs++)
  const counter = await page.evaluateHandle(() => {
    const state = { clicks: 0 }
    const count = <Type extends keyof WindowEventMap>(
      type: Type,
      worth: (event: WindowEventMap[Type]) => number,
    ): void => addEventListener(type, (event) => (state.clicks += worth(event)), { capture: true })
    count('pointerdown', () => 1)
    count('change', ({ target }) => (target instanceof HTMLSelectElement ? 2 : 0))
    count('keydown', ({ key, ctrlKey, metaKey, altKey }) => {
      const isCommand = (ctrlKey || metaKey || altKey) && !['Control', 'Meta', 'Alt'].includes(key)
      return Number(isCommand || key === 'Enter' || key === 'Tab')
    })
    return state
  })
  return async () => (await counter.jsonValue()).clicks + 2 * dialogs
}

/** Pastes cells from the real clipboard into what has the focus. Bars stand for the tabs between them. */
export async function pasteCells(page: Page, rows: string[]): Promise<void> {
  await page.context().grantPermissions(['clipboard-write'])
  await page.evaluate((text) => navigator.clipboard.writeText(text), `${rows.join('\r\n').replaceAll('|', '\t')}\r\n`)
  await page.keyboard.press('ControlOrMeta+v')
}
