/** The greatest movements, pressure and strain of a run, with where and when it has them. */
import { greatest, maxIndex } from 'd3-array'
import { FIELDS, type FieldInfo } from '../../../../src-solver/model/fields.ts'
import type { Mesh } from '../../../../src-solver/protocol.ts'
import type { Quantity } from '../../../shared/fields/quantity.ts'
import { inStage } from '../../../shared/histories/stages.ts'
import { negligible } from '../../../shared/text/round-off.ts'
import { displayUnit, formatIn } from '../../../shared/text/units.ts'
import { envelopeOf } from '../../../store/readers/envelope.ts'
import { stageTitle } from '../finding.ts'
import type { Member } from '../subject.ts'
import { hasFrames, spansOf, stagesReached } from './coverage.ts'
import { placeWords } from './ground.ts'

export interface KeyResult {
  label: string
  value: string
  where: string
  stage: string
}

interface Wanted extends Quantity {
  label: string
  /** The probes' history of the same quantity. */
  column: string
  /** The directions that count. */
  signs: number[]
}

interface Extreme {
  size: number
  where: string
  stage: number
}

/** A movement this much smaller than the greatest is not a key result. */
const SLIGHT = 0.02

function wantedOf(fields: string[], dimension: number): Wanted[] {
  const [sway, prefix, words] = fields.includes('relative_displacement')
    ? ['relative_displacement', 'urel', ' from the base']
    : ['displacement', 'u', '']
  const across = ['x', 'z'].slice(0, dimension - 1).map((component) => ({
    label: `Greatest horizontal displacement${words}${dimension === 3 ? ` in ${component}` : ''}`,
    ...{ field: sway, component, column: prefix + component, signs: [-1, 1] },
  }))
  const water = fields.includes('excess_pore_pressure')
    ? { label: 'Greatest excess pore pressure', field: 'excess_pore_pressure', column: 'excess' }
    : { label: 'Greatest pore pressure', field: 'pore_pressure', column: 'p' }
  return [
    { label: 'Greatest settlement', field: 'displacement', component: 'y', column: 'uy', signs: [-1] },
    { label: 'Greatest heave', field: 'displacement', component: 'y', column: 'uy', signs: [1] },
    ...across,
    { ...water, component: '', signs: [1] },
    { label: 'Greatest equivalent shear strain', field: 'shear_strain', component: '', column: 'shear', signs: [1] },
  ].filter(({ field }) => fields.includes(field))
}

function middleOf({ origin, spacing, counts, cells }: Mesh, point: number): number[] {
  const cell = [
    cells[point] % counts[0],
    Math.floor(cells[point] / counts[0]) % counts[1],
    Math.floor(cells[point] / counts[0] / counts[1]),
  ]
  return origin.map((start, axis) => start + spacing * (cell[axis] + 0.5))
}

/** A cell's value is its mean, so a probe on the surface may read more than any. */
async function extremeOf(
  { reader, run, history }: Member,
  wanted: Wanted,
  stages: number[],
): Promise<Extreme | undefined> {
  const found: Extreme[] = []
  for (const stage of stages) {
    const envelope = hasFrames(run, stage) ? await envelopeOf(reader, wanted, stage) : undefined
    const rows = inStage(history, run.model, stage)
    for (const sign of wanted.signs) {
      for (const probe of Object.keys(run.model.probes)) {
        // The first row is the stage before's.
        const size = greatest(
          rows
            .get(`${probe}.${wanted.column}`)
            ?.slice(1)
            .map((value) => sign * value) ?? [],
        )
        if (size !== undefined) found.push({ size, where: `Probe ${probe}`, stage })
      }
      if (!envelope) continue
      const values = sign > 0 ? envelope.greatest : envelope.least
      const point = maxIndex(values, (value) => sign * value)
      if (point >= 0)
        found.push({ size: sign * values[point], where: `Near ${placeWords(middleOf(reader.mesh, point))}`, stage })
    }
  }
  return greatest(found, ({ size }) => size)
}

async function keyResults(
  member: Member,
  wanted: Wanted[],
  stages: number[],
  ending: string = '',
): Promise<KeyResult[]> {
  const { model } = member.run
  const found: (Extreme & { label: string; info: FieldInfo })[] = []
  for (const one of wanted) {
    const [info, extreme] = [FIELDS[one.field], await extremeOf(member, one, stages)]
    if (extreme && extreme.size > negligible(model, info)) found.push({ ...extreme, label: one.label + ending, info })
  }
  const farthest = Math.max(...found.filter(({ info }) => info.unit === 'm').map(({ size }) => size))
  return found
    .filter(({ info, size }) => info.unit !== 'm' || size >= SLIGHT * farthest)
    .map(({ label, size, info, where, stage }) => ({
      label,
      value: formatIn(size, displayUnit(info, info.unit === 'm' ? farthest : size)),
      where,
      stage: stageTitle(model, stage),
    }))
}

/** The movements before and after a reset are given apart, so that an earthquake's do not hide a fill's. */
export async function extremesOf(member: Member): Promise<KeyResult[]> {
  const { reader, run } = member
  const wanted = wantedOf(reader.fields, reader.mesh.dimension)
  const movements = wanted.filter(({ field }) => FIELDS[field].unit === 'm')
  const spans = spansOf(member)
  const results: KeyResult[] = []
  for (const [i, span] of spans.entries()) {
    const ending =
      i > 0
        ? ` from “${stageTitle(run.model, span[0])}” on`
        : spans[1] && ` before “${stageTitle(run.model, spans[1][0])}”`
    results.push(...(await keyResults(member, movements, span, ending)))
  }
  const others = wanted.filter((one) => !movements.includes(one))
  return [...results, ...(await keyResults(member, others, stagesReached(member)))]
}
