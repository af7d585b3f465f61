import { describe, expect, test } from 'vitest'
import { cutCells, figureOf } from '../../../src-solver/lattice/cells.ts'
import { asWritten, layersOf } from '../../../src-solver/model/boreholes/layers.ts'
import { parseModel } from '../../../src-solver/model/parse.ts'
import { Sections } from '../../../src-solver/model/section.ts'
import { problemsOf, run, SOIL } from '../support.ts'

/** `layers` as in "clay 3, sand 10". */
function log(name, place, layers) {
  const rows = layers.split(', ').map((row) => row.split(' '))
  return { name, ...place, layers: rows.map(([soil, to]) => ({ soil, to: Number(to) })) }
}

function site(logs, rest = {}, extent = {}) {
  return {
    format: 1,
    analysis: 'plane-strain',
    lattice: { spacing: 1, order: 4 },
    gravity: true,
    materials: Object.fromEntries(['fill', 'clay', 'peat', 'sand', 'rock'].map((name) => [name, SOIL])),
    boreholes: { logs, ...extent },
    boundaries: { base: { face: 'ymin' } },
    stages: [{ name: 'Rest', type: 'static', duration: 1, timeStep: 1, conditions: [{ on: 'base', type: 'fixed' }] }],
    ...rest,
  }
}

/** What a new borehole would find, as levels from the ground down. */
function drill(file, x, z?) {
  const model = parseModel(file)
  const [{ from, parts }, ...more] = new Sections(model).along(z === undefined ? [x, 0] : [x, 0, z], 1)
  expect(more).toEqual([])
  const found = parts.reverse().map(({ until, region }) => `${+until.toFixed(6)} ${model.regions[region].name}`)
  return `${found.join(' ')} ${from.at}`
}

describe('layers', () => {
  test('one borehole makes level ones, and a soil that comes twice makes two', () => {
    const { regions } = parseModel(site([log('A', { level: 5 }, 'sand 2, clay 3, clay 6, sand 10')]))
    expect(regions.map(({ name, box }) => [name, box.min, box.max].join(' '))).toEqual([
      'sand -10,3 10,5',
      'clay -10,-1 10,3',
      'sand (2) -10,-5 10,-1',
    ])
  })

  test('they slope between boreholes, pinch out where they are missing, and are level beyond', () => {
    const file = site([log('A', { x: 0 }, 'clay 2, peat 6, sand 12'), log('B', { x: 20 }, 'clay 4, sand 12')])
    expect(drill(file, -5)).toBe('0 clay -2 peat -6 sand -12')
    expect(drill(file, 15)).toBe('0 clay -3.5 peat -4.5 sand -12')
    expect(drill(file, 25)).toBe('0 clay -4 sand -12')
  })

  test('a layer that is worn off at the foot of a slope crops out on its face', () => {
    const file = site([log('A', { level: 20 }, 'sand 4, clay 12, sand 20'), log('B', { x: 24, level: 8 }, 'sand 8')])
    expect(drill(file, 4)).toBe('18 sand 16 clay 8 sand (2) 0')
    expect(drill(file, 16)).toBe('12 clay 8 sand (2) 0')
  })

  test('under a short borehole they go on from its neighbours', () => {
    const deep = (x, to) => log(`at ${x}`, { x }, `fill 2, clay ${to}, sand 20`)
    expect(drill(site([deep(0, 8), log('B', { x: 10 }, 'fill 1, clay 3'), deep(40, 12)]), 10)).toBe(
      '0 fill -1 clay -9 sand -20',
    )
    expect(drill(site([deep(0, 8), log('B', { x: 10 }, 'fill 1, clay 14')]), 10)).toBe('0 fill -1 clay -14 sand -20')
  })

  test('a base cuts them off, or carries the lowest down', () => {
    const logs = [log('A', {}, 'clay 4, sand 9'), log('B', { x: 10 }, 'clay 8, sand 9')]
    expect(drill(site(logs, {}, { base: -6 }), 8)).toBe('0 clay -6')
    expect(drill(site(logs, {}, { base: -30 }), 5)).toBe('0 clay -6 sand -30')
  })

  const SOLID = { analysis: '3d', lattice: { spacing: 2, order: 4 } }

  test('in 3D they lie in the planes through the boreholes, and fill the ground', () => {
    // The clay's bottom is the plane y = −3 − x/10 − z/5.
    const corners = [0, 20].flatMap((x) =>
      [0, 10].map((z) => log(`${x} ${z}`, { x, z }, `clay ${3 + x / 10 + z / 5}, sand 10`)),
    )
    const file = site(corners, SOLID, { x: [0, 20], z: [0, 10] })
    expect(drill(file, 7, 4)).toBe('0 clay -4.5 sand -10')
    const cells = cutCells(parseModel(file))
    const volumes = [0, 0]
    cells.filling.forEach((filling, slot) => {
      if (filling >= 0) volumes[cells.fillings.list[filling].regions[0]] += 8 * figureOf(cells, slot).size
    })
    expect(volumes).toEqual([expect.closeTo(1000, 6), expect.closeTo(1000, 6)])
  })

  test('boreholes that are nearly in line make no cliff beside the middle one', () => {
    const logs = [
      log('A', {}, 'clay 2, sand 10'),
      log('B', { x: 20, z: 0.5 }, 'clay 8, sand 10'),
      log('C', { x: 40 }, 'clay 2, sand 10'),
    ]
    for (const z of [-2, 2]) expect(Number(drill(site(logs, SOLID), 20, z).split(' ')[2])).toBeCloseTo(-8, 1)
  })

  test('wedges that run out together fit the lattice, as their sharp tips would not', () => {
    const file = site([
      log('A', {}, 'fill 3.3, clay 5, peat 7, sand 9, rock 12'),
      log('B', { x: 30 }, 'fill 3.3, rock 12'),
    ])
    expect(problemsOf(file)).toEqual([])
    expect(drill(file, 6)).toBe('0 fill -3.3 clay -4.66 peat -6.26 sand -7.86 rock -12')
    const sharp = layersOf(parseModel(file).boreholes, 2, 0, [])
    expect(problemsOf({ ...file, boreholes: undefined, regions: sharp })[0].message).toMatch(/shares a cell/)
  })
})

describe('a file with boreholes', () => {
  const LOG = log('A', { waterDepth: '2 m' }, 'clay 4, sand 10')
  const PIT = { box: { min: [-2, -1], max: [2, 0] }, material: null }

  test('runs with no regions, and its base bears the weight of its layers', () => {
    const { last } = run(site([LOG], { lattice: { spacing: 1, order: 4, periodic: ['x'] } }))
    // Dry, the soil has 0.67 × 2000 kg/m³, and 330 more under water.
    expect(last('base.Fy') / (20 * 9.81 * (2 * 1340 + 8 * 1670))).toBeCloseTo(1, 6)
  })

  test('numbers its drawn regions from 0, and those lie over the layers', () => {
    const file = site([LOG], { regions: [PIT], boundaries: { base: { face: 'ymin' }, floor: { region: 0 } } })
    const model = parseModel(file)
    expect(model.regions[model.boundaries.floor.region]).toEqual(PIT)
    expect(drill(file, 0)).toBe('-1 clay -4 sand -10')
    expect(problemsOf({ ...file, regions: [{ ...PIT, material: 'mud' }] })[0].path).toBe('regions.0.material')
    expect(asWritten([{ path: 'regions.1', message: 'is thin' }], model, file)).toEqual([
      { path: 'boreholes', message: 'the layer "sand": is thin' },
    ])
  })

  test('is the same when its checked model is read again, and that still follows its boreholes', () => {
    const model = parseModel(
      site([LOG], { regions: [PIT], boundaries: { base: { face: 'ymin' }, floor: { region: 0 } } }),
    )
    expect(parseModel(model)).toEqual(model)
    const changed = parseModel({
      ...model,
      boreholes: { ...model.boreholes, logs: [log('A', { waterDepth: 5 }, 'sand 10')] },
    })
    expect([changed.waterTable, changed.regions.length, changed.boundaries.floor.region]).toEqual([-5, 2, 1])
  })

  test.each([
    ['their mean', [3, 1], undefined, 9],
    ['no more than the lowest ground', [0, 1], undefined, 10],
    ['open water', [-1, -3], undefined, 13],
    ['the model’s own', [3, 1], 4, 4],
  ])('has a water table at %s', (_, depths, waterTable, level) => {
    const logs = [12, 10].map((level, i) => log(`B${i}`, { x: 10 * i, level, waterDepth: depths[i] }, 'sand 9'))
    expect(parseModel(site(logs, { waterTable })).waterTable).toBe(level)
  })

  test.each([
    [[log('A', {}, 'clay 4, sand 3')], 'boreholes.logs.0.layers.1.to', /the layer above ends at 4 m/],
    [[log('A', {}, 'cley 4')], 'boreholes.logs.0.layers.0.soil', /did you mean "clay"/],
    [[LOG, { ...LOG, name: 'B', z: 5 }], 'boreholes.logs.1.x', /same place as "A", as plane strain has no z/],
    [
      [{ name: 'A', layers: [{ soil: 'clay', to: 3, thickness: 3 }] }],
      'boreholes.logs.0.layers.0.thickness',
      /takes "to"/,
    ],
  ])('names the place of a fault', (logs, path, message) => {
    expect(problemsOf(site(logs))).toEqual([{ path, message: expect.stringMatching(message) }])
  })
})
