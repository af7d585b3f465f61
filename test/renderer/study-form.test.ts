import { describe, expect, test } from 'vitest'
import { loadExamples } from '../../src-main/examples/catalogue.ts'
import { describeValues } from '../../src-main/shared/studies/parameters.ts'
import { planStudy } from '../../src-main/studies/plan.ts'
import { TEMPLATES } from '../../src-renderer/editor/library/templates.ts'
import { labelsOf } from '../../src-main/shared/summaries/run-labels.ts'
import { modelRows } from '../../src-main/shared/summaries/model-rows.ts'
import { offersOf, searchOffers } from '../../src-renderer/studies/parameter-tree.ts'
import { inFormUnits, unitsInDoubt } from '../../src-renderer/studies/units.ts'
import { applyOverrides } from '../../src-solver/model/overrides.ts'
import { soilsOf } from '../../src-solver/model/soils.ts'
import { tinyModel } from '../main/support.ts'

const CLAY = {
  model: 'mohr-coulomb',
  youngsModulus: 2e7,
  poissonRatio: 0.3,
  cohesion: 5000,
  frictionAngle: 0.5,
  solidDensity: '2.7 t/m3',
  porosity: '40 %',
  conductivity: ['1 m/day', '0.1 m/day'],
}
const model = applyOverrides(tinyModel('Fill'), {
  materials: { clay: CLAY },
  'regions.0.material': 'clay',
  'stages.0.duration': '2 day',
  'stages.0.timeStep': '1 h',
})
const [COHESION, FRICTION] = ['materials.clay.cohesion', 'materials.clay.frictionAngle']
const [DAY, DEGREE] = [86_400, Math.PI / 180]

const planned = (design, isTableInSI = true) => planStudy(inFormUnits({ model, ...design }, isTableInSI))
const valuesOf = ({ plan }) => plan.cases.flatMap(({ values }) => values)
const near = (values) => values.map((value) => expect.closeTo(value, 9))

describe('a bare number is in the unit of the editor’s field', () => {
  test.each([
    [COHESION, '10, 0.5', [1e4, 500], 'Cohesion of clay = 0.5 kPa'],
    [COHESION, '500, 1 MPa, 2000', [5e5, 1e6, 2e6], 'Cohesion of clay = 2000 kPa'],
    [COHESION, '2,5; 7,5 kPa', [2500, 7500], 'Cohesion of clay = 7.5 kPa'],
    [FRICTION, '25..35:5', [25 * DEGREE, 30 * DEGREE, 35 * DEGREE], 'Friction angle of clay = 35°'],
    [FRICTION, '20..30°:10', [20 * DEGREE, 30 * DEGREE], 'Friction angle of clay = 30°'],
    ['materials.clay.youngsModulus', '5..20:x2', [5e6, 1e7, 2e7], 'Young’s modulus of clay = 20 MPa'],
    ['materials.clay.tensileStrength', '0, 1', [0, 1000], 'Tensile strength of clay = 1 kPa'],
    ['materials.clay.porosity', '30, 45', [0.3, 0.45], 'Porosity of clay = 45 %'],
    ['materials.clay.conductivity.1', '1, 2', [1 / DAY, 2 / DAY], 'Hydraulic conductivity along y of clay = 2 m/day'],
    ['stages.0.conditions.1.value', '50, 60', [5e4, 6e4], 'Pressure on top in “Fill” = 60 kPa'],
    ['stages.0.duration', '1, 3', [DAY, 3 * DAY], 'Duration of “Fill” = 3 days'],
    ['fluid.bulkModulus', '1, 2', [1e9, 2e9], 'Bulk modulus of the fluid = 2 GPa'],
    ['stabilization.G', '0, 1', [0, 1], 'Stabilization G = 1'],
  ])('%s = %s', (path, values, inSI, last) => {
    const found = planned({ vary: [{ path, values }] })
    expect(valuesOf(found)).toEqual(near(inSI))
    expect(describeValues(found.plan.parameters, found.plan.cases.at(-1).values)).toBe(last)
    // The run list and Compare have only the cases' models.
    const [row] = modelRows(...['model', 'written'].map((key) => found.models.map((ofCase) => ofCase[key])))
    expect(row.values.at(-1)).toContain(last.split(' = ')[1])
  })

  test('a label in Compare has the value first, and names its owner', () => {
    const { models } = planned({ vary: [{ path: COHESION, values: '5, 10' }] })
    const labels = labelsOf(['Block', 'Block'], modelRows(models.map((found) => found.model)))
    expect(labels).toEqual(['5 kPa (Cohesion of clay)', '10 kPa (Cohesion of clay)'])
  })

  test('but in SI for a route or a command', () => {
    expect(valuesOf(planStudy({ model, vary: [{ path: COHESION, values: '10, 20..30:10' }] }))).toEqual([10, 20, 30])
  })

  test.each(['4, 6, 8 MPa', '1..5 MPa:1'])('%s leaves the unit in doubt', (values) => {
    expect(() => planned({ vary: [{ path: COHESION, values }] })).toThrow('unit')
  })

  test('in a table only if the user says so, and its values are shown in that unit either way', () => {
    const cases = [{ 'materials.CLAY.cohesion': 10, [FRICTION]: '30 deg', 'stabilization.G': 1 }]
    expect(unitsInDoubt(model, cases)).toEqual(['kPa'])
    const shown = [true, false].map((isInSI) => planned({ cases }, isInSI).plan)
    expect(shown.map(({ parameters, cases: [{ values }] }) => describeValues(parameters, values))).toEqual(
      ['0.01', '10'].map((c) => `Cohesion of clay = ${c} kPa, Friction angle of clay = 30°, Stabilization G = 1`),
    )
  })

  test('the examples’ own studies mean the same in the form', () => {
    for (const { written, studies } of loadExamples())
      for (const study of studies) {
        const request = { ...study, model: written }
        expect(valuesOf(planStudy(inFormUnits(request, true)))).toEqual(valuesOf(planStudy(request)))
      }
  })
})

describe('the parameters on offer', () => {
  const offers = offersOf(model)
  const titles = (search) => searchOffers(offers, search).map(({ title }) => title)

  test('stand in the order of the tree', () => {
    expect([...new Set(offers.map(({ group }) => group))]).toEqual([
      'Model',
      'Ground and water',
      'Numerics',
      'Regions › Region 1',
      'Materials › clay',
      'Stages › Fill',
      'Probes › A',
    ])
  })

  test('are found by the starts of words, in any order', () => {
    expect(titles('CLAY coh')).toContain('Cohesion of clay')
    expect(titles("young's")).toContain('Young’s modulus of clay')
    expect(titles('permeability x')).toEqual(['Hydraulic conductivity along x of clay'])
    expect(titles('load top')).toEqual(['Pressure on top in “Fill”'])
    expect(titles('bulk clay')).toEqual([])
  })

  test('are found by a name with a hyphen', () => {
    const layers = [2, 5].map((to) => ({ soil: 'clay', to }))
    const boreholes = { logs: [1, 2].map((x) => ({ name: `B-${x}`, x, layers })) }
    const groups = searchOffers(offersOf({ ...model, boreholes }), 'B-2').map(({ group }) => group)
    expect(new Set(groups)).toEqual(new Set(['Boreholes › B-2']))
  })

  // K = 12 MPa and μ = 6 MPa give ν = 2/7 and E = 108/7 MPa; ρ = 0.7 × 2000 + 0.3 × 1000 kg/m³.
  test.each([
    ['youngsModulus', '15.429 MPa', '18', { bulk: 14e6, shear: 7e6, density: 1700 }],
    ['poissonRatio', '0.28571', '0.25', { bulk: 72e6 / 7, shear: 43.2e6 / 7, density: 1700 }],
    ['shearWaveSpeed', '59.41 m/s', '100', { bulk: 34e6, shear: 17e6, density: 1700 }],
    ['unitWeight', '16.68 kN/m³', '19.62', { bulk: 12e6, shear: 6e6, density: 2000 }],
  ])('have %s for a soil that is given in other terms', (key, shown, values, expected) => {
    const path = `materials.soil.${key}`
    expect(offersOf(tinyModel()).find((offer) => offer.path === path).shown).toBe(shown)
    const [{ material, density }] = soilsOf(planned({ model: tinyModel(), vary: [{ path, values }] }).models[0].model)
    const found = { ...material.moduli(), density }
    for (const name in expected) expect(found[name] / expected[name]).toBeCloseTo(1, 4)
  })

  test('are a borehole’s depths, and the drawn regions, but not the layers that it makes', () => {
    const layers = [
      { soil: 'fill', to: 1 },
      { soil: 'clay', to: 4 },
    ]
    const site = applyOverrides(model, {
      gravity: true,
      'materials.fill': CLAY,
      boreholes: { logs: [{ name: 'BH1', waterDepth: 1, layers }] },
      regions: [{ name: 'bank', box: { min: [0, 0], max: [2, 1] }, material: 'fill' }],
      probes: {},
    })
    const paths = offersOf(site).map(({ path }) => path)
    expect(paths.filter((path) => /^regions\.[^0]|\.z$|taken/.test(path))).toEqual([])
    for (const [path, title] of [
      ['boreholes.logs.0.layers.0.to', 'Bottom of layer 1 (fill) in borehole BH1'],
      ['boreholes.logs.0.waterDepth', 'Depth of the water in borehole BH1'],
      ['regions.0.box.max.1', 'Upper y of region bank'],
    ]) {
      expect(paths).toContain(path)
      const found = planned({ model: site, vary: [{ path, values: '2, 3' }] })
      expect([found.plan.parameters[0].title, ...valuesOf(found)]).toEqual([title, 2, 3])
      expect(modelRows(found.models.map((ofCase) => ofCase.model))).toHaveLength(1)
    }
  })

  const models = [...loadExamples().map(({ written }) => written), ...Object.values(TEMPLATES).map((make) => make())]
  test.each(models.filter(({ regions }) => regions?.length !== 0))('of $name give valid models', (written) => {
    const all = offersOf(written)
    expect(all.filter(({ title }) => / \(\d+\)$|undefined/.test(title))).toEqual([])
    for (const { path, value } of all.filter(({ note }) => note))
      expect(valuesOf(planned({ model: written, cases: [{ [path]: value }] }))).toEqual([value])
    const cases = [
      Object.fromEntries(
        all.filter(({ note }) => !note).map(({ path, value }) => [path, value === undefined ? 0.5 : value]),
      ),
    ]
    expect(planStudy({ model: written, cases }).plan.cases[0].problem).toBeUndefined()
  })
})
