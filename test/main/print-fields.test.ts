import { leastIndex, range } from 'd3-array'
import { rgb } from 'd3-color'
import { interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic'
import { PNG } from 'pngjs'
import { expect, onTestFinished, test, vi } from 'vitest'
import { fieldFigureSchema } from '../../src-main/shared/api/figure.ts'
import { printFields } from '../../src-main/export/print/fields.ts'
import { Pen } from '../../src-main/export/print/pen.ts'
import { RunReader } from '../../src-main/store/readers/reader.ts'
import { cutMesh, SLOPE, SPHERE } from './cut-meshes.ts'
import { colourAt, dotsPerMetre } from './pictures.ts'
import { AWKWARD, plant, pressure, type Formula, type Plan } from './planted.ts'
import { openStore } from './support.ts'

/** Digits for `toBeCloseTo`: within 0.01, since a map has 255 levels and the way back from a colour loses one more. */
const LEVELS = 1.7
const WHITE = [255, 255, 255]
const PAGE = { width: 127, height: 127, dpi: 200, fontSize: 8 }
const WINDOW = { across: [0, 2], up: [0, 1] }
const VIRIDIS = { map: 'sequential', range: [0, 2000] }

/** The place of a colour in a map, from 0 to 1. */
function shareOf(colour: number[], map: (share: number) => string = interpolateViridis): number {
  const distance = ({ r, g, b }: ReturnType<typeof rgb>): number =>
    Math.hypot(r - colour[0], g - colour[1], b - colour[2])
  return leastIndex(range(1001), (i) => distance(rgb(map(i / 1000))))! / 1000
}

/** Draws the last frame of each plan's run. `at` gives the colour in a panel, at a place in WINDOW. */
async function draw(plans: Plan[], figure: object, withDifference: boolean = false) {
  const store = openStore()
  const panels: object[] = plans.map((plan) => ({ run: plant(store, plan).id, frame: 2 }))
  if (withDifference) panels.push({ ...panels[0], minus: panels[1] })
  const [write, frame] = [vi.spyOn(Pen.prototype, 'write').mockClear(), vi.spyOn(Pen.prototype, 'frame').mockClear()]
  onTestFinished(() => void vi.restoreAllMocks())
  const asked = fieldFigureSchema.parse({ quantity: { field: 'pore_pressure' }, panels, window: WINDOW, ...figure })
  const bytes = await printFields((id) => new RunReader(store, store.runs.get(id)!), asked, PAGE)
  const png = PNG.sync.read(bytes)
  const boxes = frame.mock.calls.map(([box]) => box)
  function at(across: number, up: number, panel: number = 0): number[] {
    const { x, y, width, height } = boxes[panel]
    return colourAt(png, x + (across / 2) * width - 0.5, y + (1 - up) * height - 0.5)
  }
  const written = write.mock.calls.map(([lines, x, y]) => ({ text: lines.join(' ').replaceAll('\u00a0', ' '), x, y }))
  return { bytes, png, boxes, at, written, texts: written.map(({ text }) => text) }
}

test('a contour has the colour that its legend gives each value, on axes in metres', async () => {
  const { bytes, png, boxes, at, written, texts } = await draw([{ name: AWKWARD }], VIRIDIS)
  expect([png.width, png.height, dotsPerMetre(bytes), colourAt(png, 0, 0)]).toEqual([1000, 1000, 7874, WHITE])
  expect(boxes[0].width / boxes[0].height).toBeCloseTo(2, 1)
  for (const place of [
    [0.02, 0.98],
    [0.3, 0.4],
    [1.1, 0.77],
    [1.98, 0.02],
  ]) {
    expect(shareOf(at(place[0], place[1]))).toBeCloseTo(pressure(place, 1)[0] / 2000, LEVELS)
  }
  expect(texts).toEqual(expect.arrayContaining([`${AWKWARD}, t = 1 s`, 'Pore pressure (kPa)', 'x (m)', 'y (m)']))
  const [onAxis, onLegend] = written.filter(({ text }) => text === '1.5')
  expect(onAxis.x).toBeCloseTo(boxes[0].x + 0.75 * boxes[0].width, 6)
  expect(shareOf(colourAt(png, onLegend.x - 21, onLegend.y))).toBeCloseTo(0.75, LEVELS)
})

test('a contour shows an oscillation from point to point', async () => {
  const checkered: Formula = ([x, y]) => [((Math.floor(4 * x) + Math.floor(4 * y)) % 2) * 2000]
  const { at } = await draw([{ fields: { pore_pressure: checkered } }], VIRIDIS)
  expect(shareOf(at(0.375, 0.375))).toBeLessThan(0.03)
  expect(shareOf(at(0.625, 0.375))).toBeGreaterThan(0.97)
})

test('points are discs of their own values, and voids and dug-out soil are white', async () => {
  const plan: Plan = {
    material: ([x, y]) => (x < 0.5 && y < 0.5 ? null : 0),
    fields: { pore_pressure: pressure, present: ([x]) => [Number(x < 1.5)] },
  }
  for (const style of ['points', 'contour']) {
    const { at } = await draw([plan], { ...VIRIDIS, style })
    expect([at(0.125, 0.125), at(1.625, 0.625)]).toEqual([WHITE, WHITE])
    expect(shareOf(at(1.125, 0.625))).toBeCloseTo(pressure([1.125, 0.625], 1)[0] / 2000, LEVELS)
    expect(String(at(1, 0.5)) === String(WHITE)).toBe(style === 'points')
  }
})

test('the deformed shape carries its values along, and the figure gives the factor', async () => {
  const fields: Record<string, Formula> = { pore_pressure: pressure, displacement: ([, y]) => [0, -1e-3 * y] }
  const { at, texts } = await draw([{ fields }], { ...VIRIDIS, magnification: 500 })
  expect(at(1, 0.52)).toEqual(WHITE)
  expect(shareOf(at(1, 0.48))).toBeCloseTo(pressure([1, 0.96], 1)[0] / 2000, LEVELS)
  expect(texts).toContain('Deformed shape, displacements ×500')
})

test('runs share one scale, and their difference has its own', async () => {
  const other: Formula = (place, time) => [pressure(place, time)[0] - 80 * (place[0] - 1)]
  const plans = [{ name: 'Coarse' }, { name: 'Fine', spacing: 0.1, fields: { pore_pressure: other } }]
  const { at, texts } = await draw(plans, VIRIDIS, true)
  expect(shareOf(at(1.9, 0.5, 1))).toBeCloseTo(other([1.9, 0.5], 1)[0] / 2000, LEVELS)
  // The difference, 80 (x − 1), reaches ±70 Pa at the outermost points.
  expect(shareOf(at(1.4375, 0.5, 2), interpolateRdBu)).toBeCloseTo(0.25, LEVELS)
  expect(texts).toEqual(
    expect.arrayContaining([
      '(b) Fine, t = 1 s',
      '(c) Coarse minus Fine, t = 1 s',
      'Δ Pore pressure (Pa)',
      '−70',
      '70',
    ]),
  )
})

test('a 3D run is cut on the plane asked for', async () => {
  const plan = { size: [1, 1, 2] }
  const { at, texts } = await draw([plan], { ...VIRIDIS, slice: { axis: 'x', at: 0.95 } })
  expect(shareOf(at(1.7, 0.2))).toBeCloseTo(pressure([0.95, 0.2, 1.7], 1)[0] / 2000, LEVELS)
  expect(texts).toEqual(expect.arrayContaining(['z (m)', 'y (m)', 'Section at x = 0.95 m']))
  await expect(draw([plan], { slice: { axis: 'x', at: 1.5 } })).rejects.toThrow(
    'misses the body, which spans 0 m to 1 m',
  )
})

test.each([
  {
    ground: SLOPE,
    places: [
      [0.5, 0.59],
      [0.5, 0.61],
      [1.56, 0.9],
    ],
    outside: [1.58, 0.9],
  },
  // The slice meets the sphere in a circle of radius 0.24 m.
  {
    ground: SPHERE,
    slice: { axis: 'z', at: 0.71 },
    places: [
      [0.73, 0.45, 0.71],
      [0.75, 0.45, 0.71],
    ],
    outside: [0.5, 0.94],
  },
])('a contour of $ground.name jumps at the true outlines', async ({ ground, slice, places, outside }) => {
  const stepped: Formula = (place) => [200 * place[0] + 1200 * ground.soilAt(place)!]
  const { at } = await draw([{ mesh: cutMesh(ground), fields: { pore_pressure: stepped } }], { ...VIRIDIS, slice })
  for (const place of places) expect(shareOf(at(place[0], place[1]))).toBeCloseTo(stepped(place, 1)[0] / 2000, LEVELS)
  expect(at(outside[0], outside[1])).toEqual(WHITE)
})

test('arrows point along their field, and the key gives the longest', async () => {
  const fields: Record<string, Formula> = { pore_pressure: pressure, displacement: () => [3e-3, 4e-3] }
  const { at, texts } = await draw([{ fields }], { map: 'grey', range: [1e4, 2e4], arrows: 'displacement' })
  const isDark = (dx: number, dy: number): boolean => at(1 + 0.006 * dx, 0.5 + 0.006 * dy)[0] < 150
  expect([isDark(-3, -4), isDark(3, 4), isDark(-4, 3), isDark(4, -3)]).toEqual([true, true, false, false])
  expect(texts).toContain('Displacement: longest arrow 5 mm')
})

test('a band has one colour between round limits, which its isolines carry', async () => {
  const { at, texts } = await draw([{}], { style: 'bands', map: 'sequential' })
  // The cells hold from 600 Pa to 1500 Pa. Along y = 0.5 m the pressure is 750 + 300 x.
  const shares = [0.2, 0.48, 0.52].map((x) => shareOf(at(x, 0.5)))
  expect(shares).toEqual([850, 850, 950].map((middle) => expect.closeTo((middle - 600) / 900, LEVELS)))
  expect(texts).toEqual(expect.arrayContaining(['0.6', '0.7', '1.4', '1.5']))
})

test('a field of round-off is drawn as zero, and says so', async () => {
  const { texts } = await draw([{ fields: { pore_pressure: ([x]) => [1e-15 * Math.sin(40 * x)] } }], {})
  expect(texts).toEqual(expect.arrayContaining(['Zero everywhere, to within round-off', 'Pore pressure (Pa)']))
})

test('an oblique section is seen face on, under the labels asked for', async () => {
  const slice = { through: [0, 0, 1.2], normal: [3, 0, 4] }
  const labels = { legend: 'Water', across: 'Chainage' }
  const { at, texts } = await draw([{ size: [2, 1, 2] }], { ...VIRIDIS, slice, labels })
  // A metre along it is 0.8 m along x and 0.6 m back along z.
  expect(shareOf(at(1.5, 0.3))).toBeCloseTo(pressure([1.2, 0.3, 0.3], 1)[0] / 2000, LEVELS)
  expect(texts).toEqual(expect.arrayContaining(['Water (kPa)', 'Chainage (m)', 'y (m)']))
  await expect(draw([{ size: [2, 1, 2] }], { slice: { ...slice, through: [9, 0, 9] } })).rejects.toThrow(
    'misses the body',
  )
})
