/** The options of `periporo export`, and how their text is read. */
import { InvalidArgumentError, Option, type Command } from 'commander'
import { refuse } from '../../../src-solver/values/problems.ts'
import { parseQuantity } from '../../../src-solver/values/units.ts'
import { MAP_NAMES, type ColourMap } from '../../shared/fields/colours.ts'
import {
  CHART_FORMATS,
  envelopeSchema,
  type ChartFormat,
  type EnvelopeChoice,
  type FieldFigure,
} from '../../shared/api/figure.ts'
import { MARKS, type Mark } from '../../shared/fields/marks.ts'
import { unitSize, type TableOptions } from '../../shared/charts/overlay.ts'
import { splitQuantity } from '../../shared/text/numbers.ts'

export interface ExportOptions extends TableOptions {
  out: string
  vtk?: boolean
  report?: boolean
  chart?: string[]
  against?: string
  log?: boolean
  logX?: boolean
  xLabel?: string
  yLabel?: string
  xUnit?: string
  yUnit?: string
  xRange?: string
  yRange?: string
  consolidation?: boolean
  siteResponse?: boolean
  force?: number[][]
  stage?: string
  at?: string
  vertical?: number[]
  times?: string
  along?: string
  damping?: string
  reference: boolean
  overlay?: string
  overlayColumns?: string
  overlayUnits?: string
  sheet?: string
  field?: string[]
  time?: string[]
  when?: string[]
  profile?: number[][]
  probe?: number[]
  difference?: boolean
  range?: string
  map?: ColourMap
  points?: boolean
  bands?: boolean
  show?: Mark[]
  hide?: Mark[]
  since?: string
  envelope?: EnvelopeChoice['bound']
  over?: EnvelopeChoice['over']
  label?: string[]
  deform?: number
  arrows?: string
  slice?: FieldFigure['slice']
  window?: number[][]
  columns?: number
  markProbes?: boolean
  title?: string
  format?: ChartFormat[]
  size?: number[]
  dpi?: number
  fontSize?: number
}

const FINDINGS = ['consolidation', 'siteResponse', 'force'] as const

/** The options that mean nothing without one of some others. */
const NEEDS: [(keyof ExportOptions)[], (keyof ExportOptions)[]][] = [
  [['against'], ['chart']],
  [
    ['overlay', 'log', 'format', 'logX', 'xLabel', 'yLabel', 'xUnit', 'yUnit', 'xRange', 'yRange'],
    ['chart', 'profile', 'probe', ...FINDINGS],
  ],
  [['stage'], [...FINDINGS]],
  [
    ['at', 'vertical'],
    ['consolidation', 'siteResponse'],
  ],
  [['times'], ['consolidation']],
  [['along', 'damping'], ['siteResponse']],
  [['overlayColumns', 'overlayUnits', 'sheet', 'decimal', 'encoding'], ['overlay']],
  [['time', 'when', 'profile', 'probe', 'difference', 'range', 'map', 'points', 'deform'], ['field']],
  [
    ['arrows', 'slice', 'window', 'columns', 'markProbes', 'bands', 'show', 'hide', 'since', 'envelope', 'label'],
    ['field'],
  ],
  [['over'], ['envelope']],
  [
    ['title', 'size', 'dpi', 'fontSize'],
    ['chart', 'field', ...FINDINGS],
  ],
]

function reject(form: string): never {
  throw new InvalidArgumentError(`It must be ${form}.`)
}

const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value]

function numbers(text: string, separator: string | RegExp, counts: number[], form: string): number[] {
  const values = text.split(separator).map((part) => (part.trim() ? Number(part) : NaN))
  return counts.includes(values.length) && values.every(Number.isFinite) ? values : reject(form)
}

const number = (text: string): number => numbers(text, ',', [1], 'a number')[0]

function twoPlaces(counts: number[]): (text: string) => number[][] {
  const form = 'two places in metres, as in 0,5:10,5'
  return (text) =>
    text.split(':').length === 2 ? text.split(':').map((end) => numbers(end, ',', counts, form)) : reject(form)
}

function slice(text: string): ExportOptions['slice'] {
  const form = 'an axis and a place on it in metres, as in z=2.5, or a place and a normal, as in 5,0,5:1,0,1'
  if (text.split(':').length === 2) {
    const [through, normal] = text.split(':').map((part) => numbers(part, ',', [3], form))
    return normal.some(Boolean) ? { through, normal } : reject('a plane whose normal has a length')
  }
  const [, axis, at] = /^([xyz])=(.+)$/.exec(text) ?? reject(form)
  return { axis: axis as 'x' | 'y' | 'z', at: numbers(at, ',', [1], form)[0] }
}

function someOf<Name extends string>(names: readonly Name[]): (text: string) => Name[] {
  const form = `some of ${names.join(',')}`
  return (text) => [...new Set(text.split(','))].map((word) => names.find((name) => name === word) ?? reject(form))
}

export function addExportOptions(command: Command): Command {
  return command
    .requiredOption('--out <dir>', 'the folder for the files')
    .option('--report', 'also write report.html: the model, figures, convergence and energy in one file')
    .option('--vtk', 'write the fields for ParaView')
    .optionsGroup('Charts:')
    .option('--chart <columns>', 'chart history columns of one unit, as in A.uy,B.uy; repeatable', repeated)
    .option('--against <column>', 'the column along the horizontal axis (default: time)')
    .option('--log', 'make the vertical axis logarithmic')
    .option('--log-x', 'make the horizontal axis logarithmic')
    .option('--x-label <text>', "reword the horizontal axis's label")
    .option('--y-label <text>', "reword the vertical axis's label")
    .option('--x-unit <unit>', "the horizontal axis's unit, as in day")
    .option('--y-unit <unit>', "the vertical axis's unit, as in kPa")
    .option('--x-range <from:to>', "the horizontal axis's ends, as in 0:30day")
    .option('--y-range <from:to>', "the vertical axis's ends, as in 0:50kPa")
    .option('--no-reference', "leave out an example's reference curve")
    .option('--overlay <file>', 'add the values in a CSV or .xlsx file, and give the error against them')
    .option('--sheet <name>', 'its sheet, by name or number, if several hold a table')
    .option('--overlay-columns <x,y>', 'its two columns, by name or number, if it has more')
    .option('--overlay-units <x,y>', 'their units, if its header has none, as in s,mm')
    .addOption(new Option('--decimal <mark>', 'its decimal mark, if that is in doubt').choices(['.', ',']))
    .option('--encoding <name>', 'its code page, if it is not Unicode, as in windows-1252')
    .option('--format <list>', `the charts' formats (default: ${CHART_FORMATS.join(',')})`, someOf(CHART_FORMATS))
    .optionsGroup('Consolidation, site response and forces:')
    .option('--consolidation', 'chart isochrones and the degree of consolidation, and print t50 and t90')
    .option('--site-response', 'chart spectra, amplification and the peaks with depth')
    .option('--force <from:to>', 'chart the force across a line, as in 0,5:10,5', twoPlaces([2, 3]))
    .option('--stage <stage>', 'of this stage, by name or number (default: the last that suits)')
    .option('--at <probe>', 'at this probe of the model')
    .option('--vertical <x[,z]>', 'where the charts against depth lie', (text) =>
      numbers(text, ',', [1, 2], 'an x in metres, and in 3D a z, as in 5,2'),
    )
    .option('--times <list>', "the isochrones' times in the stage, as in 10day,1year")
    .addOption(new Option('--along <axis>', 'the direction of the shaking').choices(['x', 'y', 'z']))
    .option('--damping <ratio>', "the spectra's damping (default: 5%)")
    .optionsGroup('Fields:')
    .option('--field <name>', 'draw a field, as in pore_pressure or displacement.y; repeatable', repeated)
    .option('--time <time>', 'at this time, as in 50ms (default: the end); repeatable', repeated)
    .option('--when <column=value>', 'or when a history first comes to a value, as in A.uy=-2mm; repeatable', repeated)
    .option('--profile <from:to>', 'chart the field along a line too, as in 0,5:10,5', twoPlaces([2, 3]))
    .option('--probe <place>', 'chart it in time at a place too', (text) =>
      numbers(text, ',', [2, 3], 'a place in metres, as in 2,5'),
    )
    .option('--difference', 'add the first run less each other one')
    .option('--since <start>', 'draw the increment since a time, or since "stage" or "frame"')
    .addOption(
      new Option('--envelope <bound>', "draw each point's extreme")
        .choices(envelopeSchema.shape.bound.options)
        .conflicts('since'),
    )
    .addOption(new Option('--over <span>', 'of the run (default), or of the stage at --time').choices(['run', 'stage']))
    .option('--range <range>', 'the colour range: frame (default), trimmed, run, or as in -1kPa:1kPa')
    .addOption(new Option('--map <name>', 'the colour map').choices(MAP_NAMES))
    .option('--points', 'draw the points instead of a smooth contour')
    .addOption(new Option('--bands', 'draw bands of one colour between round limits').conflicts('points'))
    .option('--show <marks>', 'also draw some of isolines,stresses,plastic', someOf(MARKS))
    .option('--hide <marks>', 'leave out some of layers,supports,loads,water', someOf(MARKS))
    .option('--deform <factor>', 'draw the deformed shape, with the displacements times this', number)
    .option('--arrows <field>', 'draw a vector field as arrows')
    .option(
      '--slice <plane>',
      'where to cut a 3D run, as in z=2.5 or 5,0,5:1,0,1 (default: across z, in the middle)',
      slice,
    )
    .option('--window <from:to>', 'show only the part between two corners', twoPlaces([2]))
    .option('--columns <n>', 'the panels in a row', number)
    .option('--mark-probes', "mark the model's probes")
    .option('--label <part=text>', 'reword legend, difference, across, up, or panel a, b…; repeatable', repeated)
    .optionsGroup('Page:')
    .option('--title <text>', 'a title above each figure')
    .option('--size <mm>', 'the width, or as in 90x60 (default: 160)', (text) =>
      numbers(text, /[x×]/, [1, 2], 'in millimetres, as in 90 or 90x60'),
    )
    .option('--dpi <n>', "a PNG's resolution (default: 300)", number)
    .option('--font-size <points>', 'the size of the text (default: 9)', number)
}

export const flagOf = (key: string): string => `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`

export function checkCombination(options: ExportOptions): void {
  for (const [keys, needed] of NEEDS) {
    const idle = keys.find((key) => options[key] !== undefined)
    if (idle && !needed.some((key) => options[key])) refuse(flagOf(idle), `needs ${needed.map(flagOf).join(' or ')}`)
  }
}

/** A number in the SI unit `si`, or with a unit of its own: "-2mm". */
export function readValue(flag: string, text: string, si: string): number {
  const { digits, unit } = splitQuantity(text) ?? { digits: text, unit: '' }
  const read = parseQuantity(digits, 'ratio')
  if ('error' in read) refuse(flag, read.error)
  const size = unit ? unitSize(unit, si) : 1
  return size ? read.value * size : refuse(flag, `"${unit}" cannot be turned into ${si || 'a pure number'}`)
}
