import { describe, expect, test } from 'vitest'
import { readBoreholes } from '../../../src-main/formats/boreholes/read.ts'
import { workbook } from '../workbooks.ts'

/** Bars stand for the tabs of pasted cells. */
const read = (text: string, choices = {}) =>
  readBoreholes(new TextEncoder().encode(text.replaceAll('|', '\t')), 'The table', choices)
const brief = ({ layers }) => layers.map(({ soil, to }) => `${soil} ${to}`).join(', ')

describe('one log, however it is written', () => {
  test.each([
    ['from and to', 'From|To|Soil\n0|1.5|Made ground\n1.5|6|Soft clay\n6|14|Sand'],
    ['no headings', '0|1.5|Made ground\n1.5|6|Soft clay\n6|14|Sand\n'],
    ['bottoms alone', 'Made ground|1.5\nSoft clay|6\nSand|14'],
    ['numbered rows', '1|Made ground|1.5\n2|Soft clay|6\n3|Sand|14'],
    ['thicknesses', 'Layer|Material|Thickness [m]\n1|Made ground|1.5\n2|Soft clay|4.5\n3|Sand|8'],
    ['levels', 'Top (mAOD)|Base (mAOD)|Stratum\n10|8.5|Made ground\n8.5|4|Soft clay\n4|-4|Sand'],
    ['falling tops and bottoms', 'Top|Bottom|Soil\n10|8.5|Made ground\n8.5|4|Soft clay\n4|−4|Sand'],
    ['bottom levels', 'Ground level: 10 m\nSoil|Bottom level\nMade ground|8.5\nSoft clay|4\nSand|-4'],
    ['top levels, and the end', 'Top level|Soil\n10|Made ground\n8.5|Soft clay\n4|Sand\n-4|End'],
    ['a first depth of GL', 'From|To|Soil\nGL|1.5|Made ground\n1.5|6|Soft clay\n6|14|Sand'],
    ['negative depths', 'Depth|Soil\n-1.5|Made ground\n-6|Soft clay\n-14|Sand'],
    ['tops, and the end', 'Depth (m)|Description\n0|Made ground\n1.5|Soft clay\n6|Sand\n14|End of borehole'],
    ['ranges', 'Depth (m bgl)|Soil\n0.0 – 1.5|Made ground\n1.5-6.0|Soft clay\n6 to 14|Sand'],
    [
      'decimal commas',
      'Depth from;Depth to;Soil type\r\n0,00;1,50;Made ground\r\n1,50;6,00;Soft clay\r\n6,00;14,00;Sand',
    ],
    [
      'a row of units',
      'Site A\n\nSoil|Depth to base|SPT N\n|(cm)|-\nMade ground|150|4\nSoft clay|600|2\nSand|1400|>50',
    ],
    ['units in the cells', 'Made ground|1.5 m\nSoft clay|600 cm\nSand|14m'],
    ['typed text', 'Made ground 1.5\nSoft clay 6\nSand 14'],
    ['typed text with tops', '0 1.5 Made ground\n1.5 6 Soft clay\n6 14 Sand'],
    ['commas', 'soil,depth_m\nMade ground,1.5\nSoft clay,6\nSand,14'],
    ['AGS names', 'LOCA_ID|GEOL_TOP|GEOL_BASE|GEOL_DESC\nBH1|0|1.5|Made ground\nBH1|1.5|6|Soft clay\nBH1|6|14|Sand'],
    ['a layer of no thickness', 'Soil|Thickness\nMade ground|1.5\nPeat|0\nSoft clay|4.5\nSand|8'],
    ['levels beside depths', 'Depth|Level|Thickness|Soil\n1.5|8.5|1.5|Made ground\n6|4|4.5|Soft clay\n14|-4|8|Sand'],
  ])('%s', (name, text) => {
    const { logs } = read(text)
    expect(logs.map(brief)).toEqual(['Made ground 1.5, Soft clay 6, Sand 14'])
    expect(logs[0].level).toBe(/level|falling/.test(name) ? 10 : 0)
  })
})

test('what a table leaves open is said, and can be chosen', () => {
  const text = 'Clay|2\nSand|5'
  expect(read(text).taken).toEqual({ unit: 'm', measure: 'depth' })
  expect(brief(read(text, { measure: 'thickness', unit: 'ft' }).logs[0])).toBe('Clay 0.6096, Sand 2.1336')
  expect(read('Clay|5\nSand|2').taken.measure).toBe('thickness')
  expect(() => read('Soil|To\nClay|1,250')).toThrow(/1250 with a decimal point, and 1.25 with a decimal comma/)
})

test.each([
  ['Water depth', 3, 3],
  ['Water level', 3, 3],
  ['Water level', 47, 3],
  ['GWL (m AOD)', 51, -1],
  ['Depth to water (ft)', 10, 3.048],
])('"%s" of %d under a ground at 50 m is a depth of %d m', (heading, value, depth) => {
  expect(read(`Soil|To (m)|Ground level|${heading}\nClay|20|50|${value}`).logs[0].waterDepth).toBe(depth)
})

describe('several boreholes', () => {
  test.each([
    [
      'a column of names',
      'Borehole|Chainage|GL|Water depth|Soil|To\nBH1|0|12|2|Clay|4\n||||Sand|10\nBH2|30|9|dry|SAND|8',
    ],
    [
      'blocks',
      'Borehole: BH1\nx|0\nGround level|12\nFrom|To|Soil\n0|4|Clay\n4|10|Sand\nWater depth|2\n\nBH2\nx = 30\nGround level|9\nFrom|To|Soil\n0|8|Sand',
    ],
    ['a column each', 'Soil|BH1|BH2\nx|0|30\nGround level|12|9\nWater depth|2|\nClay|4|-\nSand|10|8'],
    ['no names', 'X|Elevation|Water depth|From|To|Soil\n0|12|2|0|4|Clay\n0|12|2|4|10|Sand\n30|9||0|8|Sand'],
  ])('%s', (_, text) => {
    expect(read(text).logs.map((log) => ({ ...log, layers: brief(log) }))).toEqual([
      { name: 'BH1', x: 0, z: 0, level: 12, waterDepth: 2, layers: 'Clay 4, Sand 10' },
      { name: 'BH2', x: 30, z: 0, level: 9, layers: 'Sand 8' },
    ])
  })

  test('beside x and y, z is the ground level, and north is −z', () => {
    expect(read('Hole|X|Y|Z|Soil|To\nA|5|7|31|Clay|4').logs[0]).toMatchObject({ x: 5, z: -7, level: 31 })
  })

  test('a soil takes the mean of its values, by thickness', () => {
    const { soils, remarks } = read('BH|Soil|To|E (MPa)|k (m/s)\n1|Clay|1|10|1e-9\n2|Clay|3|30|1e-5')
    expect(soils).toEqual([['Clay', { youngsModulus: 25e6, conductivity: 1e-6 }]])
    expect(remarks.join()).toMatch(/mean by thickness.*20 m apart/)
  })
})

test('soil values come in SI', () => {
  const metric = read("Soil|To|γ (kN/m³)|E′ (MPa)|ν|c' (kPa)|φ' (°)|k (cm/s)|su\nSilt|4|18,5|12|0,3|2|30|1E-5|40")
  expect(metric.soils[0][1]).toEqual({
    unitWeight: 18500,
    youngsModulus: 12e6,
    poissonRatio: 0.3,
    cohesion: 2000,
    frictionAngle: expect.closeTo(Math.PI / 6, 10),
    conductivity: 1e-7,
    undrainedStrength: 40e3,
  })
  expect(metric.remarks).toEqual(['"su" names no unit, and is read in kPa.'])
  // 1 pcf is 157.1 N/m³, and 1 psf is 47.88 Pa.
  const [[, feet]] = read('Soil|Thickness (ft)|Unit wt. (pcf)|Vs (fps)|Su (psf)\nClay|10|120|500|1000').soils
  expect([feet.unitWeight! / 157.1 / 120, feet.undrainedStrength! / 47880, feet.shearWaveSpeed! / 152.4]).toEqual(
    Array(3).fill(expect.closeTo(1, 3)),
  )
})

test('in a profile of Vs each row is a soil, and a last row with no thickness is the bedrock', () => {
  const { logs, bedrock } = read('Soil|Thickness|Vs (m/s)\nSand|4|180\nSand|6|250\nSand|2|180\nRock|half-space|900')
  expect(brief(logs[0])).toBe('Sand 4, Sand 2 10, Sand 12')
  expect(bedrock).toEqual({ shearWaveSpeed: 900 })
  expect(brief(read('H (m)|Vs (m/s)\n4|180\n6|250\n0|900').logs[0])).toBe('Layer 1 4, Layer 2 10')
})

test.each([
  ['Soil|To\nClay|3\nSand|1O', 'Row 3, column 2 ("To"): "O" is not a unit'],
  ['Soil|To\nClay|3\nSand|deep', 'Row 3, column 2 ("To"): "deep" is not a number'],
  ['Soil|Depth\nClay|5\nSand|3', 'Row 3, column 2 ("Depth"): this layer ends at a depth of 3 m, above its top at 5 m'],
  [
    'From|To|Soil\n0|4|Clay\n3|8|Sand',
    'Row 3, column 1 ("From"): this layer starts at a depth of 3 m, but the one above',
  ],
  ['Soil|To\nClay|\nSand|8', 'Row 2, column 2 ("To"): is empty'],
  ['Soil|To\nClay|3\n|8', 'Row 3, column 1 ("Soil"): is empty; name the soil'],
  ['Soil|To|E (kg)\nClay|3|5', 'Row 2, column 3 ("E (kg)"): "kg" is not a unit of this column'],
  ['Soil|To (ft)|Vs\nClay|3|500', 'Row 2, column 3 ("Vs"): the table is in feet'],
  ['Soil|To|Ground level\nClay|3|10\nSand|8|11', 'Row 3, column 3 ("Ground level"): "11" differs from "10" in row 2'],
  ['Soil|Bottom level\nClay|8\nSand|3', 'Row 2, column 2 ("Bottom level"): these are levels'],
  ['Top|Soil\n0|Clay\n4|Sand', 'Row 3, column 1 ("Top"): "Sand" has a top but no bottom'],
  ['Clay|3|18|150\nSand|8|19|250', 'Row 1, column 3: nothing says what "18" is'],
  ['BH1|0|Sand|3\nBH1|0|Clay|9', 'Row 1, column 4: nothing says what "3" is'],
  ['Soil|To', 'no layers'],
  ['', 'holds no depths'],
])('%j is refused with its place', (text, message) => {
  expect(() => read(text)).toThrow(message)
})

test.each([
  'Relative density',
  'Particle density (Mg/m3)',
  'Effective unit weight',
  'γ′ (kN/m3)',
  'Interface friction angle',
  'Residual friction angle',
  'Remoulded undrained strength',
  'Su top (kPa)',
])('"%s" is not taken for a soil’s own value', (heading) => {
  const { soils, remarks } = read(`Soil|To|${heading}|Effective friction angle (rad)\nSand|4|9|0.5`)
  expect(soils).toEqual([['Sand', { frictionAngle: 0.5 }]])
  expect(remarks).toEqual([`This column is left out: "${heading}".`])
})

test.each([
  'γunsat|γsat',
  'Bulk unit weight|Saturated unit weight',
  'Moist unit wt.|Sat. unit wt.',
  'Unit weight above water table|Unit weight below water table',
])('"%s" are the weights above the water and below', (headings) => {
  const { soils } = read(`Soil|To|${headings}\nSand|4|17|20`)
  expect(soils).toEqual([['Sand', { unitWeightAboveWater: 17e3, unitWeight: 20e3 }]])
})

test('a chainage is read as surveyors write it', () => {
  const { logs } = read('BH|Chainage|Soil|To\nA|0+040|Clay|4\nB|1+240.5|Clay|5\nC|13+05|Clay|6')
  expect(logs.map(({ x }) => x)).toEqual([40, 1240.5, 1305])
})

test('in a workbook, the sheet with the logs is found', () => {
  const logs = [
    ['Soil', 'To (m)'],
    ['Clay, soft', 1.125],
    ['Sand', 6],
  ]
  const {
    logs: [log],
  } = readBoreholes(
    workbook({
      Costs: [
        [1, 2],
        [3, 4],
      ],
      Logs: logs,
    }),
    'site.xlsx',
  )
  expect(brief(log)).toBe('Clay, soft 1.125, Sand 6')
})

test('an accent that is typed in two ways names one soil', () => {
  expect(read('BH|Soil|To\nA|L\u00f6ss|4\nB|Lo\u0308ss|5').soils).toEqual([['Löss', {}]])
})
