import { describe, expect, test } from 'vitest'
import { recordUnit } from '../../../src-main/shared/text/record-units.ts'
import { chooseRecord, describeRecord, readRecordFile } from '../../../src-main/formats/records/read.ts'
import type { RecordChoices, Samples } from '../../../src-main/shared/api/records.ts'
import { curveFunction } from '../../../src-solver/model/curves.ts'
import { AT2, bytesOf, G } from './fixtures.ts'

const open = (content: string | Uint8Array) =>
  readRecordFile(typeof content === 'string' ? bytesOf(content) : content, 'r.txt')
const read = (content: string | Uint8Array, choices: RecordChoices = {}): Samples =>
  chooseRecord(open(content), choices).record

/** The numbers that every file below holds. */
const inUnits = (size: number) => ({
  times: [0, 0.005, 0.01, 0.015],
  values: [0.1, -0.2, 0.03, -0.004].map((value) => expect.closeTo(value * size, 11)),
})
const SAMPLING = /NPTS.*/
const VALUES = / {3}\.1000000E[^]*/
const CSV = 'Time (s),Acceleration (g)\n0,0.1\n0.005,-0.2\n0.01,0.03\n0.015,-0.004\n'
const EUROPEAN = CSV.replaceAll(',', ';').replaceAll('.', ',')
const LONE = '0.1\n-0.2\n0.03\n-0.004\n'

describe('a file that states all', () => {
  test.each<[string, string | Uint8Array]>([
    ['NGA-West2', AT2],
    ['NGA, numbers first', AT2.replace(SAMPLING, '    4    0.00500   NPTS, DT')],
    [
      'the oldest header',
      AT2.replace('OF G', 'OF G.  FILTER POINTS: HP=0.1 Hz LP=40.0 Hz').replace(SAMPLING, 'NPTS= 4, DT= .00500 SEC'),
    ],
    ['values that touch at a sign', AT2.replace(VALUES, '.1000E+00-.2000E+00 .3000E-01-.4000E-02')],
    ['values that touch without one', AT2.replace(VALUES, '1.0000E-01-2.000E-013.0000E-02-4.000E-03')],
    ['touching decimals, and zeros to fill the line', AT2.replace(VALUES, '0.10000-0.20000 0.03000-0.00400 0.00000')],
    ['Fortran doubles, and closing words', AT2.replace(VALUES, '1D-1 -2D-1 3D-2 -4D-3\n*** End ***')],
    ['an accent in a code page', Buffer.from(AT2.replace('Station', 'Düzce'), 'latin1')],
    ['CSV', CSV],
    ['times and values under a PEER header', AT2.replace(VALUES, CSV.replace(/.*\n/, '').replaceAll(',', ' '))],
    ['a byte-order mark and CRLF', `\uFEFF${CSV.replaceAll('\n', '\r\n')}`],
    ['UTF-16 with tabs', Buffer.from(`\uFEFF${CSV.replaceAll(',', '\t')}`, 'utf16le')],
    ['semicolons and decimal commas', EUROPEAN],
    ['titles and blank lines', `Station 12;\n;\n${EUROPEAN.replace('\n0,01;', '\n\n0,01;')};\n`],
    ['milliseconds, in the last column', 'a [g],t [ms]\n0.1,0\n-0.2,5\n0.03,10\n-0.004,15'],
    ['a lone column under its unit and step', `# Units: g\n# dt = 5 ms\n${LONE}`],
  ])('%s', (_, content) => expect(read(content)).toEqual(inUnits(G)))

  test.each([
    ['VELOCITY TIME SERIES IN UNITS OF CM/S', 'cm/s'],
    ['VELOCITY TIME HISTORY IN UNITS OF CM/SEC', 'cm/s'],
    ['DISPLACEMENT TIME SERIES IN UNITS OF CM', 'cm'],
    ['ACCELERATION TIME HISTORY IN UNITS OF CM/SEC/SEC', 'cm/s2'],
  ])('%s', (heading, unit) => {
    expect(chooseRecord(open(AT2.replace(/ACCEL.*/, heading)), {})).toEqual({ record: inUnits(0.01), unit })
  })

  test.each([
    ['m/s²', 1],
    ['m s^-2', 1],
    ['Gal', 0.01],
    ['in/sec^2', 0.0254],
    ['%g', G / 100],
    ['MPA', 1e6],
    ['mPa', undefined],
    ['counts', undefined],
  ])('the unit %s', (written, size) => expect(recordUnit(written)?.size).toBe(size))
})

describe('what a file leaves open is asked for', () => {
  const two = '0 0.1\n0.005 -0.2\n0.01 0.03\n0.015 -0.004'
  const several = 't (s),EW (g),NS (cm/s2)\n0,1,0.1\n0.005,2,-0.2\n0.01,,0.03\n0.015,,-0.004'
  test.each<[string, string, RecordChoices]>([
    ['two columns', two, { unit: 'cm/s2' }],
    ['two columns under a title', `Acceleration time history\n${two}`, { unit: 'cm/s2' }],
    ['a name, then count and step', `quake\n4 0.005\n${LONE}`, { unit: 'gal' }],
    ['one column', LONE, { unit: 'cm/s2', timeStep: 0.005 }],
    ['one column with decimal commas', LONE.replaceAll('.', ','), { unit: 'cm/s2', timeStep: 0.005 }],
    ['several columns, by name', several, { column: 'ns' }],
    ['several columns, by number', several, { column: 3 }],
  ])('%s', (_, content, choices) => {
    expect(describeRecord(open(content), {})).toMatchObject({
      asks: Object.keys(choices),
      problems: [{ path: Object.keys(choices)[0] }],
    })
    expect(read(content, choices)).toEqual(inUnits(0.01))
  })

  test('a column may end early', () => expect(read(several, { column: 'EW (g)' }).times).toEqual([0, 0.005]))

  test('a count of rows is not taken for seconds', () => {
    const counted = Array.from({ length: 30 }, (_, i) => `${i + 1} 0.5`).join('\n')
    expect(() => read(counted, { unit: 'g' })).toThrow(/timeStep: is missing/)
    expect(read(counted, { unit: 'g', timeStep: 0.01 }).times.at(-1)).toBe(0.29)
  })
})

test.each<[string, RecordChoices, RegExp]>([
  ['', {}, /is empty/],
  [AT2.replace('  -.4000000E-02\n', ''), {}, /line 4 announces 4 values, but 3 follow; the file is cut short/],
  [`${AT2} .5`, {}, /announces 4 values, but 5 follow/],
  [AT2.replace('.3000000E-01', '*********'), {}, /line 5: "\*+" is not a number/],
  [AT2.replace('.0050', '0'), {}, /line 4: the time step/],
  [AT2, { unit: 'm/s2' }, /unit: is m\/s2, but r.txt states g/],
  [AT2, { timeStep: 0.01 }, /has a step of 0.005 s/],
  [CSV.replace('(g)', '(counts)'), {}, /states "counts", which is not a known unit/],
  [CSV.replace('0.01,', '0.005,'), {}, /row 3 of the numbers: the time 0.005 follows 0.005/],
  [CSV.replace('-0.2', ''), {}, /at 0.005 s: "Acceleration" has no value/],
  [LONE.replace('0.1', '#DIV/0!'), {}, /line 1: "#DIV\/0!" is not a number/],
  [`${LONE}NaN`, {}, /line 5: "NaN" is not a number/],
  [CSV.replace(/(?<=\d)\n/g, ' g\n'), { unit: 'g' }, /times but no column of values.*does not hold numbers/],
  [CSV, { column: 1 }, /no column of values 1; choose 2/],
  [LONE, { unit: 'furlongs' }, /"furlongs" is not a unit/],
])('refusal %#', (content, choices, cause) => expect(() => read(content, choices)).toThrow(cause))

describe('scale and baseline, against integrals by hand', () => {
  const times = Array.from({ length: 1001 }, (_, i) => i / 500)
  const curve = (value: (t: number) => number, scale: number, baseline: 'none' | 'linear') =>
    curveFunction({ type: 'file', path: 'r', scale, baseline, record: { times, values: times.map(value) } })
  const near = (values: number[], digits: number) => values.map((value) => expect.closeTo(value, digits))

  test('3 (1 + t) integrates exactly, and coasts after its end', () => {
    const at = curve((t) => 1 + t, 3, 'none')
    expect(at(1)).toEqual(near([6, 4.5, 2], 10))
    expect(at(3)).toEqual(near([0, 12, 10 + 12], 10))
  })

  test('t² over 2 s loses its least-squares line, 2t − 2/3, and ends at rest', () => {
    const at = curve((t) => t * t, 3, 'linear')
    for (const t of [0, 0.5, 1.3]) {
      expect(at(t)).toEqual(
        near([3 * t ** 2 - 6 * t + 2, t ** 3 - 3 * t ** 2 + 2 * t, t ** 4 / 4 - t ** 3 + t ** 2], 4),
      )
    }
    expect(at(5)).toEqual(near([0, 0, 0], 10))
  })
})
