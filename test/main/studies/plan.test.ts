import { describe, expect, test } from 'vitest'
import { loadExamples } from '../../../src-main/examples/catalogue.ts'
import { listParameters } from '../../../src-main/shared/studies/offers.ts'
import { spellCases } from '../../../src-main/shared/studies/spelling.ts'
import { readCaseTable } from '../../../src-main/formats/case-table.ts'
import { planStudy } from '../../../src-main/studies/plan.ts'
import { limitSeconds, sbatchOptions } from '../../../src-main/studies/slurm/submit.ts'
import { parseValues } from '../../../src-main/studies/values.ts'
import { parseModel } from '../../../src-solver/model/parse.ts'
import { tinyModel } from '../support.ts'

const [G, SHEAR] = ['stabilization.G', 'materials.soil.shearModulus']
const plan = (design, model = tinyModel()) => planStudy({ model, ...design }).plan
const valuesOf = (design, model?) => plan(design, model).cases.map(({ values }) => values)
const vary = (lists) => Object.entries(lists).map(([path, values]) => ({ path, values }))

describe('values', () => {
  test.each([
    ['0,0.1, 1,', 'ratio', [0, 0.1, 1]],
    ['0,1; 0,25', 'ratio', ['0,1', '0,25']],
    ['0..1:0.25', 'ratio', [0, 0.25, 0.5, 0.75, 1]],
    ['0.3..-0.1:0.1, 7', 'ratio', [0.3, 0.2, 0.1, 0, -0.1, 7]],
    ['0, 5 kPa', 'stress', [0, '5 kPa']],
    ['0..1:0.4', 'ratio', [0, 0.4, 0.8]],
    ['1e-9..1e-7:x10', 'velocity', [1e-9, 1e-8, 1e-7]],
    ['40 cm..10 cm:x0.5', 'length', [0.4, 0.2, 0.1]],
    ['0..2 MPa:1000 kPa', 'stress', [0, 1e6, 2e6]],
    ['1 t/m3..2 t/m3:1 t/m3', 'density', [1000, 2000]],
    ['[1, 2],{"type":"sdirk2","a":"],"},true', 'ratio', [[1, 2], { type: 'sdirk2', a: '],' }, true]],
    ['1.10, "a, b", ../x..y.at2, 1..2:1', 'text', ['1.10', 'a, b', '../x..y.at2', '1..2:1']],
  ])('%s', (text, kind, expected) => expect(parseValues('x', text, kind)).toEqual(expected))

  test.each([
    ['', 'empty value'],
    ['1,,2', 'empty value'],
    ['0..1', 'has no step'],
    ['0:0.1:1', 'FROM..TO:STEP'],
    ['0..1:0', 'never gets'],
    ['0..1:x2', 'never gets'],
    ['1..8:x0.5', 'never gets'],
    ['10..50 MPa:10', 'every number its unit'],
    ['1 m..2 m:1 m', 'not a unit of stress'],
    ['0..1:1e-9', 'may have 1000'],
    ['[1,2', 'closing ]'],
    ['4, 6, 8 MPa', 'only the last number has a unit'],
    ['1,000 kPa', 'only the last number has a unit'],
    ['1e-9..1e-7:10', 'passes its end at once'],
  ])('%j is refused', (text, message) => expect(() => parseValues('x', text, 'stress')).toThrow(message))
})

describe('cases', () => {
  const lists = vary({ [G]: '0,1', [SHEAR]: '5 MPa,8 MPa' })

  test('lists combine in every way or row by row, and with a table', () => {
    expect(valuesOf({ vary: lists })).toEqual([
      [0, 5e6],
      [0, 8e6],
      [1, 5e6],
      [1, 8e6],
    ])
    expect(valuesOf({ vary: [...lists, ...vary({ 'lattice.spacing': '0.5' })], together: true })).toEqual([
      [0, 5e6],
      [1, 8e6],
    ])
    expect(valuesOf({ cases: [{ [SHEAR]: 1e6 }, {}], vary: [lists[0]] })).toEqual([
      [1e6, 0],
      [1e6, 1],
      [6e6, 0],
      [6e6, 1],
    ])
    expect(plan({ vary: lists })).toMatchObject({
      name: 'Block: Stabilization G, Shear modulus of soil',
      parameters: [{ kind: 'ratio' }, { kind: 'stress' }],
    })
  })

  test('a bad value fails its own case, and a bad path the study', () => {
    expect(plan({ vary: vary({ [G]: '1,-1' }) }).cases.map(({ problem }) => problem)).toEqual([
      undefined,
      expect.stringContaining('at least 0'),
    ])
    expect(() => plan({ vary: vary({ 'stabilization.g': '0,1' }) })).toThrow(
      /^stabilization.g: unknown key; did you mean "G"\??$/,
    )
  })

  test.each([
    [{}, 'needs values to vary'],
    [{ vary: [lists[0], lists[0]] }, 'varied twice'],
    [{ vary: vary({ [G]: '0,1,2', [SHEAR]: '1,2' }), together: true }, 'has 2 values, and another list has 3'],
    [{ vary: vary({ [G]: '1..40:1', [SHEAR]: '1..40:1' }) }, '1600 cases'],
    [{ vary: vary({ 'materials.soyl.porosity': '0.3' }) }, 'did you mean "soil"'],
    [{ vary: lists, check: 'G' }, 'makes its own cases'],
    [{ check: 'horizon', overrides: { 'lattice.horizonRatio': 4 } }, 'no room to refine'],
  ])('%j is refused', (design, message) => expect(() => plan(design)).toThrow(message))

  test('each check changes what it says, and holds the rest', () => {
    expect(valuesOf({ check: 'spacing' })).toEqual([[0.25], [0.125], [expect.closeTo(0.25 / 3, 12)]])
    expect(valuesOf({ check: 'horizon' }).map(([h, ratio]) => [h, h * ratio])).toEqual(
      [0.25, 0.25 / 1.5, 0.125].map((h) => [expect.closeTo(h, 12), expect.closeTo(0.5125, 12)]),
    )
    expect(valuesOf({ check: 'time-step' })).toEqual([[0.25], [0.125], [0.0625]])
    for (const own of [0, 0.3]) {
      const { cases, baseline } = plan({ check: 'G', overrides: { [G]: own } })
      expect([new Set(cases.map(({ values }) => values[0])).size, cases[baseline - 1].values]).toEqual([5, [own]])
    }
  })

  test.each(loadExamples())(
    '$id: its studies and checks are valid, and its parameters can be told apart',
    ({ written, model, studies }) => {
      const checks = ['spacing', 'time-step', 'G', ...(model.lattice.order === 2 ? ['horizon'] : [])]
      for (const design of [...studies, ...checks.map((check) => ({ check }))]) {
        expect(plan(design, written).cases.filter(({ problem }) => problem)).toEqual([])
      }
      const titles = listParameters(model).map(({ title }) => title)
      expect(new Set(titles).size).toBe(titles.length)
    },
  )
})

test('the order can be varied, and the horizon only at order 2', () => {
  const fourth = { overrides: { 'lattice.order': 4 } }
  const horizons = vary({ 'lattice.horizonRatio': '2, 3' })
  expect(valuesOf({ vary: vary({ 'lattice.order': '2, 4' }) })).toEqual([[2], [4]])
  expect(valuesOf({ vary: horizons })).toEqual([[2], [3]])
  expect(() => plan({ ...fourth, vary: horizons })).toThrow('has no effect at order 4')
  expect(() => plan({ ...fourth, check: 'horizon' })).toThrow('cannot be held')
  const offered = (order: number): string[] =>
    listParameters(parseModel({ ...tinyModel(), lattice: { spacing: 0.25, order } }))
      .map(({ path }) => path)
      .filter((path) => path.startsWith('lattice'))
  expect(offered(2)).toEqual(['lattice.spacing', 'lattice.horizonRatio', 'lattice.order'])
  expect(offered(4)).toEqual(['lattice.spacing', 'lattice.order'])
})

describe('a table of cases', () => {
  const read = (text, options?) =>
    readCaseTable(typeof text === 'string' ? Buffer.from(text) : text, 'cases.csv', options)
  const expected = [
    { name: '007', [G]: 0.5, [SHEAR]: '1500.5 MPa' },
    { name: '=soft', [SHEAR]: '2 kPa' },
  ]
  const plain = `name,${G},${SHEAR} (MPa)\n007,0.5,1500.5\n'=soft,,2 kPa\n`

  test.each([
    ['plain', plain],
    ['in a fence, with a total', `\`\`\`csv\n${plain}Total,0.5,1500.502\n\`\`\`\n`],
    [
      'with a row of units, and remarks',
      `name,${G},${SHEAR},Remarks\n,[-],MPa,\n007,0.5,1500.5,first\n'=soft,,2 kPa,\n`,
    ],
    ['UTF-16 with tabs', Buffer.from(`\uFEFF${plain.replaceAll(',', '\t').replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['German', `Name;${G};${SHEAR} [MPa]\r\n007;0,5;1.500,5\r\n'=soft;;2 kPa\r\n;;\r\n`],
    [
      'titled and numbered',
      `My cases, v2\n\nCase,name, ${G} ,"${SHEAR} (MPa)",\n# first\n1,007,.5,"1,500.5",\n2,'=soft,,2 kPa,\n`,
    ],
  ])('%s', (_, text) => expect(read(text).cases).toEqual(expected))

  test('headers in any letter case', () => {
    const header =
      'NAME,Stabilization.g,MATERIALS.SOIL.SHEARMODULUS (MPA),Stages.0.timestep,materials.Soil.FRICTIONANGLE'
    const { cases } = read(`Analysis\n${header}\n007,0.5,2,0.1,30\n`)
    expect(plan({ cases: [{ 'materials.SOIL.porosity': 0.4 }] }).cases[0].values).toEqual([0.4])
    expect(spellCases(cases, tinyModel())).toEqual([
      { name: '007', [G]: 0.5, [SHEAR]: '2 MPa', 'stages.0.timeStep': 0.1, 'materials.soil.frictionAngle': 30 },
    ])
    expect(read(`${SHEAR},${SHEAR}x (mPa)\nkpa,\n1,2\n`).cases).toEqual([{ [SHEAR]: '1 kPa', [`${SHEAR}x`]: '2 mPa' }])
    const twins = [{ 'probes.a': 1, 'probes.A': 2 }]
    expect(spellCases(twins, { probes: { a: [], A: [] } })).toEqual(twins)
    expect(() => spellCases(twins, tinyModel())).toThrow('probes.A: heads two columns')
  })

  test('one column with decimal commas, per cent, switches and JSON', () => {
    expect(read(`${G}\n0,5\n30 %\n`).cases).toEqual([{ [G]: 0.5 }, { [G]: '30 %' }])
    expect(read(`${G}\n1\n2\n`).cases).toEqual([{ [G]: 1 }, { [G]: 2 }])
    expect(read('gravity,probes.A\nTRUE,"[1, 2]"\n').cases).toEqual([{ gravity: true, 'probes.A': [1, 2] }])
  })

  test.each([
    ['0.1,2\n', 'has no header'],
    [`${G}\n`, 'no cases'],
    [`${G},latice.spacing\n1,2\n`, 'did you mean "lattice"'],
    [`${G},${G}\n1,2\n`, 'heads two columns'],
    [`${G},${SHEAR}\n0,1,2\n`, 'line 2 has more cells'],
    [`${G};${SHEAR}\n1;1.500\n`, 'say which mark'],
    [`${G};${SHEAR}\n0,5;2\n0.5;2\n`, `line 3, ${G}`],
  ])('%j is refused', (text, message) => expect(() => read(text)).toThrow(message))
})

test("Slurm's time limits are read as its manual gives them, and the warning comes before them", () => {
  expect(['30', '30:15', '2:30:15', '1-2', '1-2:30', '1-2:30:15'].map(limitSeconds)).toEqual([
    1800, 1815, 9015, 93600, 95400, 95415,
  ])
  expect(sbatchOptions({ time: '2', memory: '4G' })).toEqual(['--signal=B:USR2@30', '--time=2', '--mem=4G'])
  expect(sbatchOptions({})).toEqual(['--signal=B:USR2@180'])
  expect(() => sbatchOptions({ time: '2 h' })).toThrow('--time')
  expect(() => sbatchOptions({ memory: 'much' })).toThrow('--memory')
})
