import { describe, expect, test } from 'vitest'
import { curveFunction } from '../../../src-solver/model/curves.ts'
import { responseSpectrum } from '../../../src-solver/model/spectrum.ts'
import { CLAY } from '../shapes.ts'
import { site } from '../site.ts'
import { boxModel, largest, on, problemsOf, relativeError, run, SOIL } from '../support.ts'

const M = SOIL.bulkModulus + (4 * SOIL.shearModulus) / 3
const CONFINED = [...on('base', 'fixed'), ...on('left right', 'roller')]
const ONE_STEP = { type: 'static', duration: 1, timeStep: 1 }
const [DRY, WET] = [0.67 * 2000 * 9.81, 1670 * 9.81]
const exact = { solver: { tolerance: 1e-8 }, gravity: true }

describe('construction', () => {
  /** Dry ground 4 m deep, under a layer 2 m thick that is named `upper`. */
  function twoLifts(stages) {
    const file = boxModel([0.5, 4], 0.1, [], { ...exact, probes: { deep: [0.25, 2], upper: [0.25, 5] } })
    file.regions.push({ name: 'upper', box: { min: [0, 4], max: [0.5, 6] }, material: 'soil' })
    return { ...file, stages: stages.map((stage) => ({ name: 'Stage', ...ONE_STEP, conditions: CONFINED, ...stage })) }
  }
  const settlement = (2 * DRY * 2) / M

  test('placed soil adds its weight, and starts from no displacement', () => {
    const { history, frames, places } = run(twoLifts([{}, { place: ['upper'] }]))
    expect(history['base.Fy'].map((force) => force / (0.5 * DRY))).toEqual(
      [4, 4, 6].map((depth) => expect.closeTo(depth, 6)),
    )
    expect(history['deep.uy'][2] / -settlement).toBeCloseTo(1, 3)
    // The ground's 4 m shorten by 2γ·4/M, and the metre of fill below the probe by 1.5γ/M.
    expect(history['upper.uy'].map((u) => (u * M) / DRY)).toEqual([0, 0, expect.closeTo(-9.5, 1)])
    expect(frames.map(({ fields }) => fields.present.reduce((a, b) => a + b) / places.length)).toEqual([
      2 / 3,
      2 / 3,
      1,
    ])
  })

  test('a plate on the ground settles on under the fill that covers it', () => {
    const { last } = run({ ...twoLifts([{}, { place: ['upper'] }]), probes: { plate: [0.25, 4] } })
    expect(last('plate.uy') / (-2 * settlement)).toBeCloseTo(1, 3)
  })

  test('digging lets the ground heave, and displacements can count from a stage', () => {
    const { history } = run({
      ...twoLifts([{ dig: ['upper'], timeStep: 0.5 }, { resetDisplacements: true }]),
      probes: { deep: [0.25, 2] },
    })
    expect(history['deep.uy'].map((u) => u / settlement)).toEqual(
      [0, 0.5, 1, 0].map((share) => expect.closeTo(share, 3)),
    )
  })

  test('a site through all its stages bears its own weight at the end', () => {
    const { last, history } = run(site())
    // Wet clay and sand, dry sand less the ditch, and the fill, whose 27 cells are 6.75 m².
    const weight = 9.81 * (12 * 4 * 1700 + (12 - 1.5 + 6.75) * 1400)
    expect(last('base.Fy') / weight).toBeCloseTo(1, 4)
    expect(largest(history['clay.ru'])).toBeGreaterThan(0.1)
    expect(Math.abs(last('clay.excess'))).toBeLessThan(0.05 * largest(history['clay.excess']))
  })

  test.each([
    ['a region that does not exist', (m) => (m.stages[1].place = ['fil']), 'stages.1.place.0', /did you mean "fill"/],
    ['placing a void', (m) => m.stages[1].place.push('ditch'), 'stages.1.place.1', /list it under "dig"/],
    [
      'a load on soil that is not there yet',
      (m) => [
        (m.boundaries.crest = { region: 'fill', edges: [2] }),
        (m.stages[0].conditions = on('crest', 'pressure', { value: 1 })),
      ],
      'stages.0.conditions.0.on',
      /not yet placed/,
    ],
    [
      'a dashpot in a static stage',
      (m) => (m.stages[0].conditions = on('base', 'absorbing')),
      'stages.0.conditions.0',
      /has none/,
    ],
    ['a water table without gravity', (m) => (m.gravity = false), 'waterTable', /"gravity": true/],
    [
      'an angle in degrees without its unit',
      (m) => (m.materials.sand.frictionAngle = 30),
      'materials.sand.frictionAngle',
      /write "30 deg"/,
    ],
    [
      'a K0 beyond the strength',
      (m) => (m.materials.sand.K0 = 0.05),
      'materials.sand',
      /at \(.*\), at the start, principal stresses/,
    ],
  ])('%s is refused', (_, change, path, message) => {
    const file = structuredClone(site())
    change(file)
    expect(problemsOf(file)).toContainEqual({ path, message: expect.stringMatching(message) })
  })
})

test.each([0.3, 0.5, 0.8, 0.9])('level ground %d deep is at rest, however few its layers', (depth) => {
  expect(largest(run(boxModel([0.5, depth], 0.1, CONFINED, exact)).fields.displacement)).toBeLessThan(1e-15)
})

describe('water', () => {
  test.each([1.9, 1.96, 2, 2.04])('a table at %d m drains ground that is 2 m high', (waterTable) => {
    const stage = { type: 'consolidation', duration: 1e3, timeStep: 250 }
    const { last } = run(
      boxModel([0.3, 2], 0.1, [...CONFINED, ...on('top', 'pressure', { value: 1e4 })], {
        ...exact,
        waterTable,
        stage,
        probes: { A: [0.1, 2] },
      }),
    )
    expect(last('A.uy') / (-2e4 / M)).toBeCloseTo(1, 2)
  })

  test.each([2.04, 2.06])('a lake bed at %d m, between the lattice lines, is at rest', (height) => {
    const file = boxModel([0.3, height], 0.1, [...CONFINED, ...on('top', 'water', { level: 5 })], {
      ...exact,
      waterTable: 5,
    })
    expect(largest(run(file).fields.displacement)).toBeLessThan(1e-14)
  })

  test.each([
    ['on dry ground', 1, 'top', /above the water table/],
    ['with no way out', 3, 'base', /no way out/],
  ])('an inflow %s is refused', (_, waterTable, face, message) => {
    const file = boxModel([0.3, 2], 0.1, [...CONFINED, ...on(face, 'flux', { value: 1e-6 })], {
      ...exact,
      waterTable,
      stage: ONE_STEP,
    })
    expect(problemsOf(file)).toEqual([{ path: 'stages.0.conditions.3', message: expect.stringMatching(message) }])
  })

  test('a stage that chooses its steps does not pass over a short load', () => {
    const curves = {
      brief: {
        type: 'table',
        points: [
          [52e3, 0],
          [52.05e3, 1],
          [53e3, 1],
          [53.05e3, 0],
        ],
      },
    }
    const conditions = [...CONFINED, ...on('top', 'drained'), ...on('top', 'pressure', { value: 1e4, curve: 'brief' })]
    const stage = { type: 'consolidation', duration: 1e6, timeStep: 10, adaptive: {} }
    const { history } = run(
      boxModel([0.1, 2], 0.1, conditions, {
        curves,
        stage,
        materials: { soil: { ...SOIL, conductivity: 1e-9 } },
        probes: { A: [0, 0] },
      }),
    )
    expect(largest(history['A.p']) / (1e4 / (1 + (M * SOIL.porosity) / 2.2e9))).toBeCloseTo(1, 3)
    expect(history.time.length).toBeLessThan(1000)
  })

  test('ground under a lake is at rest, and bears the lake', () => {
    const conditions = [...CONFINED, ...on('top', 'water', { level: 5 })]
    const { last, fields } = run(
      boxModel([0.5, 2], 0.1, conditions, { ...exact, waterTable: 5, probes: { A: [0.2, 1] } }),
    )
    expect(largest(fields.displacement)).toBeLessThan(1e-14)
    expect(last('A.p') / 9810).toBeCloseTo(4, 9)
    expect(last('base.Fy') / (0.5 * (2 * WET + 3 * 9810))).toBeCloseTo(1, 9)
  })

  test('a base that drains to the air gives a unit gradient through one soil, and the harmonic mean through two', () => {
    const conditions = [...CONFINED, ...on('base', 'drained', { datum: 'atmospheric' })]
    const file = boxModel([0.3, 2.5], 0.1, conditions, {
      ...exact,
      waterTable: 2,
      stage: ONE_STEP,
      probes: { A: [0.1, 0.3], dry: [0.1, 2.4] },
    })
    const one = run(file)
    expect(one.last('A.fluxy') / -SOIL.conductivity).toBeCloseTo(1, 6)
    expect([one.last('A.p'), one.last('dry.p')]).toEqual([expect.closeTo(0, 2), 0])
    // The sand's gradient is 10⁻⁵ of the clay's, and the tolerance must resolve it.
    file.solver = { tolerance: 1e-12 }
    file.materials = { soil: SOIL, clay: { ...CLAY, conductivity: 1e-7 } }
    file.regions.push({ box: { min: [0, 0.8], max: [0.3, 1] }, material: 'clay' })
    expect(run(file).last('A.fluxy') / (-2 / (1.8 / SOIL.conductivity + 0.2 / 1e-7))).toBeCloseTo(1, 4)
  })

  test('an undrained load gives the pore pressure ratio q / σ′_v, and a static stage drains it', () => {
    const loaded = [...CONFINED, ...on('top', 'pressure', { value: 5e3 }), ...on('top', 'flux', { value: 0 })]
    const file = boxModel([0.3, 4], 0.1, loaded, {
      ...exact,
      waterTable: 4,
      stage: { type: 'consolidation', duration: 1, timeStep: 1 },
      probes: { A: [0.1, 2], shallow: [0.1, 3.9] },
    })
    file.stages.push({ name: 'Drain', ...ONE_STEP, conditions: loaded })
    const { history } = run(file)
    const excess = 5e3 / (1 + (M * SOIL.porosity) / 2.2e9)
    expect(history['A.excess'].map((p) => p / excess)).toEqual([0, 1, 0].map((share) => expect.closeTo(share, 6)))
    expect(history['A.ru'][1] / (excess / (2 * (WET - 9810)))).toBeCloseTo(1, 5)
    expect(history['shallow.ru'][1] / (excess / (0.1 * (WET - 9810)))).toBeCloseTo(1, 5)
  })
})

describe('absorbing faces', () => {
  const open = [...on('base right', 'absorbing'), ...on('left', 'roller')]
  const options = {
    stage: { duration: 0.02, timeStep: 0.001 },
    solver: { tolerance: 1e-9 },
    probes: { A: [1.4, 1.9], B: [0.3, 1] },
  }

  test.each([
    ['gravity', { gravity: true, waterTable: 2 }, 0],
    ['an initial stress', { initial: { effectiveStress: [-3e4, -5e4, -3e4], porePressure: 0 } }, 5e4],
  ])('with %s, a sudden load beside them acts as it does without', (_, ground, held) => {
    const loaded = (value) => [...open, ...on('top', 'drained'), ...on('top', 'pressure', { value })]
    const [plain, stressed] = [
      run(boxModel([1.5, 2], 0.1, loaded(1e4), options)),
      run(boxModel([1.5, 2], 0.1, loaded(1e4 + held), { ...options, ...ground })),
    ]
    for (const column of ['A.uy', 'B.uy', 'A.ux'])
      expect(relativeError(stressed.history[column], plain.history[column])).toBeLessThan(1e-6)
  })

  test('shaking that is cut into two stages goes on as in one', () => {
    const conditions = [...on('base', 'compliant', { x: 1, curve: 'pulse' }), ...on('left right', 'absorbing')]
    // The pulse leaves the rock at rest, while the soil still moves.
    const curves = { pulse: { type: 'sine', frequency: 100, until: 0.01 } }
    const whole = boxModel([1.5, 2], 0.1, conditions, {
      ...options,
      curves,
      gravity: true,
      waterTable: 1,
      stage: { duration: 0.06 },
    })
    const rest = { ...whole.stages[0], duration: 0.045, conditions: on('base left right', 'absorbing') }
    const halves = { ...whole, stages: [{ ...whole.stages[0], duration: 0.015 }, rest] }
    expect(relativeError(run(halves).history['B.ux'], run(whole).history['B.ux'])).toBeLessThan(1e-6)
  })
})

test('a periodic model does not care where its seam is', () => {
  const [middle, seam] = [
    [[1.5, 2.5]],
    [
      [0, 0.5],
      [3.5, 4],
    ],
  ].map((strips) => {
    const boundaries = Object.fromEntries(
      strips.map(([from, to], i) => [i, { face: 'ymax', within: { min: [from, 0], max: [to, 2] } }]),
    )
    const conditions = [
      ...on('base', 'fixed'),
      ...on('top', 'drained'),
      ...on(Object.keys(boundaries).join(' '), 'traction', { x: 300, y: -1000 }),
    ]
    const file = boxModel([4, 2], 0.125, conditions, {
      boundaries,
      lattice: { periodic: ['x'] },
      stage: { duration: 0.04, timeStep: 0.004 },
      solver: { tolerance: 1e-8 },
    })
    expect(problemsOf(file)).toContainEqual({
      path: 'boundaries.left',
      message: expect.stringMatching(/periodic side/),
    })
    delete file.boundaries.left
    delete file.boundaries.right
    return run(file).fields.displacement
  })
  expect(
    relativeError(
      seam.map((_, i) => seam[i - (i % 64) + ((i + 32) % 64)]),
      middle,
    ),
  ).toBeLessThan(1e-6)
})

describe('records', () => {
  const times = Array.from({ length: 4001 }, (_, i) => i / 200)

  test('a step of acceleration gives the spectrum 1 + exp(−πζ/√(1 − ζ²))', () => {
    const { accelerations } = responseSpectrum(
      times,
      times.map(() => 1),
      0.05,
      [0.05, 0.3, 4],
    )
    for (const value of accelerations)
      expect(value).toBeCloseTo(1 + Math.exp((-Math.PI * 0.05) / Math.sqrt(1 - 0.0025)), 2)
  })

  test('a long sine at resonance gives 1 / 2ζ', () => {
    const [value] = responseSpectrum(
      times,
      times.map((time) => Math.sin(4 * Math.PI * time)),
      0.05,
      [0.5],
    ).accelerations
    expect(value).toBeCloseTo(10, 1)
  })

  test('a corrected record ends at rest where it began', () => {
    const record = { times, values: times.map((time) => 0.01 + Math.sin(3 * time) * Math.exp(-time / 3)) }
    const at = (baseline) => curveFunction({ type: 'file', path: 'a', record, scale: 2, baseline })(25)
    expect(at('none')[2]).toBeGreaterThan(10)
    expect(at('linear')).toEqual([0, expect.closeTo(0, 10), expect.closeTo(0, 9)])
  })
})
