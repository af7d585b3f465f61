import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'playwright/test'
import type { ModelFile } from '../../src-solver/model/schema.ts'
import { viridisLevel } from './support/colours.ts'
import { test } from './support/fixture.ts'
import { readHistory } from './support/histories.ts'
import { choose, openTab, Plane } from './support/screens.ts'
import { ROOT } from './support/shells.ts'

/** An independent implementation gives a mean total axial stress of 244 kPa at t = 3 s, on a width of 24 m. */
const REACTION = 244e3 * 24
/**
 * The full lattice must be within 2 %. This one is four times as coarse, so its bands are as much wider and it is
 * stiffer, for which it is allowed another 3 %.
 */
const ALLOWANCE = 0.05

test('biaxial compression on a coarse lattice carries its load in an X of shear bands', async ({ app }) => {
  const { page } = app
  const example: ModelFile = JSON.parse(readFileSync(join(ROOT, 'examples/biaxial.json'), 'utf8'))
  const [lattice, stages] = [{ ...example.lattice, spacing: 1.2 }, [{ ...example.stages[0], duration: 3 }]]
  await app.openModel({ ...example, kinematics: 'small', lattice, stages })
  await expect(page.getByText('600 points')).toBeVisible()
  await app.runToEnd()
  await expect(page.getByRole('timer')).toHaveText('t = 3 s')

  const end = (await readHistory(app)).at(-1)!
  expect(Math.abs(-end['top.Fy'] / REACTION - 1)).toBeLessThan(ALLOWANCE)
  // The reference has 0.080, 0.041 and 0.001.
  expect(end['centre.shear']).toBeGreaterThan(30 * end['wedge.shear'])
  expect(end['band.shear']).toBeGreaterThan(20 * end['wedge.shear'])
  await openTab(app, 'Reactions')
  await expect(page.getByRole('figure', { name: 'Vertical force' })).toContainText('(MN/m)')

  await choose(app, 'Field', 'Equivalent shear strain')
  const plane = new Plane(app, { centre: [12, 18], band: [6, 24] })
  const level = async (x: number, y: number): Promise<number> => viridisLevel(await plane.colour(x, y))
  await expect.poll(() => level(11.3, 17.3), 'the bands cross in the middle').toBeGreaterThan(0.9)
  for (const [x, y] of [
    [5, 25],
    [19, 25],
    [5, 11],
    [19, 11],
  ]) {
    expect(await level(x, y), `the arm through (${x}, ${y})`).toBeGreaterThan(0.5)
  }
  for (const y of [2, 34]) expect(await level(11, y), `the wedge at y = ${y}`).toBeLessThan(0.05)
  for (const x of [0.6, 23.4]) expect(await level(x, 18), `the side between two arms, at x = ${x}`).toBeLessThan(0.45)
})
