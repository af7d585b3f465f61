/** The materials for a table of boreholes. */
import { sum } from 'd3-array'
import { soilProperties } from '../../../src-main/shared/advice/soil.ts'
import type { BoreholeTable } from '../../../src-main/shared/api/boreholes.ts'
import { tidy } from '../../../src-main/shared/text/numbers.ts'
import { GRAVITY } from '../../../src-solver/materials/weight.ts'
import type { Log } from '../../../src-solver/model/boreholes/schema.ts'
import { addMaterial } from '../document/add.ts'
import { drawableOf } from '../document/drawable.ts'
import { copyOf, type Draft } from '../draft/draft.ts'
import { namesIn } from '../draft/names.ts'
import { asModel, nearestTypical, typicalSoil, withValues } from '../library/logged-soils.ts'

const USUAL_DAMPING = '5 %'

export const listed = (words: string[]): string => new Intl.ListFormat('en-GB').format(words)

/** Gives the name in the model of each soil in the table. Ground that is shaken is elastic unless the table gives a strength. */
export function addSoils(
  draft: Draft,
  { soils }: BoreholeTable,
  isShaken: boolean,
  remarks: string[],
): Map<string, string> {
  const [made, known]: string[][] = [[], []]
  const names = soils.map(([logged, values]): [string, string] => {
    const name = namesIn(draft, 'materials').find((own) => own.toLowerCase() === logged.toLowerCase())
    const { undrainedStrength, frictionAngle, shearWaveSpeed, youngsModulus } = values
    if (undrainedStrength && frictionAngle)
      remarks.push(`“${logged}” has both su and φ, and takes its drained strength.`)
    if (shearWaveSpeed && youngsModulus)
      remarks.push(`“${logged}” has both E and Vs, and takes ${isShaken ? 'Vs' : 'E'}.`)
    if (name !== undefined) {
      known.push(`“${name}”`)
      draft.materials[name] = withValues(copyOf(draft.materials[name]), values, isShaken)
      return [logged, name]
    }
    const typical = nearestTypical(logged)
    made.push(`“${logged}” from ${typical}`)
    const start = isShaken ? asModel(typicalSoil(typical), 'linear-elastic') : typicalSoil(typical)
    return [logged, addMaterial(draft, logged.replace(/^__proto__$/, 'soil'), withValues(start, values, isShaken))[1]]
  })
  const hasValues = soils.some(([, values]) => Object.keys(values).length > 0)
  if (made.length > 0) {
    const whose = hasValues ? 'The values that the table does not give' : 'Their values'
    remarks.unshift(
      `New soils are made from typical ones: ${listed(made)}. ${whose} are only a start, so check them under Materials.`,
    )
  }
  if (known.length > 0)
    remarks.push(`The model has ${listed(known)} already${hasValues ? ', and takes the table’s values' : ''}.`)
  return new Map(names)
}

/** The shear wave speed of each layer of a log. It is NaN for a soil with a fault. */
export function speedsIn(draft: Draft, { layers }: Log): number[] {
  const { materials, fluid } = drawableOf(copyOf(draft))
  return layers.map(({ soil }) => (materials[soil] ? soilProperties(materials[soil], fluid).shearWaveSpeed : NaN))
}

/** Rayleigh damping is met at the site's first frequency, 1 / 4 Σ (h / Vs), and at five times that. */
export function addDamping(draft: Draft, log: Log, ratios: Map<string, number | undefined>, remarks: string[]): void {
  const travel = sum(speedsIn(draft, log), (speed, k) => (log.layers[k].to - (log.layers[k - 1]?.to ?? 0)) / speed)
  if (ratios.size === 0 || !(travel > 0)) return
  const first = Number((0.25 / travel).toPrecision(2))
  for (const [name, given] of ratios) {
    const ratio =
      given === undefined ? (draft.materials[name].damping?.ratio ?? USUAL_DAMPING) : `${tidy(100 * given)} %`
    draft.materials[name].damping = { ratio, frequencies: [first, tidy(5 * first)] }
  }
  const usual = [...ratios.values()].includes(undefined) ? ` A soil that had none gets ${USUAL_DAMPING}.` : ''
  remarks.push(`Damping is met at the site’s first frequency, ${first} Hz, and at ${tidy(5 * first)} Hz.${usual}`)
}

export function setBedrock(draft: Draft, { bedrock }: BoreholeTable, remarks: string[]): void {
  if (!bedrock) return
  const bases = draft.stages.flatMap(({ conditions = [] }) => conditions.filter((one) => one.type === 'compliant'))
  for (const base of bases) {
    base.shearWaveSpeed = bedrock.shearWaveSpeed
    delete base.pressureWaveSpeed
    if (bedrock.unitWeight) base.density = Math.round(bedrock.unitWeight / GRAVITY)
  }
  const use = bases.length > 0 ? 'is the bedrock under the compliant base' : 'is left out'
  remarks.push(`The last row has no thickness, and ${use}.`)
}
