/** A soil from a borehole log: the typical one that its name suggests, with the values that the log gives. */
import type { SoilValues } from '../../../src-main/shared/api/boreholes.ts'
import { materialSchema } from '../../../src-solver/materials/index.ts'
import { moduliOf, STIFFNESS_KEYS } from '../../../src-solver/materials/stiffness.ts'
import { describeField } from '../../../src-solver/model/describe.ts'
import { plainDigits, toSI } from '../../forms/quantity.ts'
import type { DraftMaterial } from '../draft/draft.ts'
import { SOILS } from './soils.ts'

type Typical = keyof typeof SOILS
type Keys = Record<string, unknown>

const ROCK = /rock|stone\b|shale|granite|basalt|gneiss|schist|chalk|concrete/
const NOUNS = /\b(clay|silt|sand|gravel|peat|mud|loam|till|marl|fill|topsoil|made ground|cobble|alluvium)s?\b/g
/** The Unified Soil Classification's groups, by their first letter. */
const GROUPS: Record<string, string> = { C: 'clay', M: 'silt', S: 'sand', G: 'gravel', O: 'peat', P: 'peat' }

/** A log writes the main soil in capitals, or last before any "with": "silty SAND", "sandy clay with gravel". */
export function nearestTypical(name: string): Typical {
  const words = name.toLowerCase()
  const nounIn = (text: string): string | undefined => [...text.toLowerCase().matchAll(NOUNS)].at(-1)?.[1]
  const [main] = words.split(/\bwith\b|\(/)
  const capitals = name === name.toUpperCase() ? '' : (name.match(/\b[A-Z]{3,}\b/g) ?? []).join(' ')
  const group = /\b(?:[CMO][LH]|[SG][WPMC]|PT|Pt)\b/.exec(name)?.[0][0]
  if (!nounIn(capitals) && ROCK.test(main)) return 'rock'
  switch (nounIn(capitals) ?? nounIn(main) ?? (group && GROUPS[group])) {
    case 'clay':
      return /soft|organic|normally/.test(words) ? 'soft clay' : 'stiff clay'
    case 'peat':
    case 'mud':
      return 'soft clay'
    case 'till':
    case 'marl':
      return 'stiff clay'
    case 'sand':
      return /dense/.test(words) && !/loose/.test(words) ? 'dense sand' : 'loose sand'
    case 'fill':
    case 'made ground':
      return 'loose sand'
    case 'gravel':
    case 'cobble':
      return 'gravel'
    case undefined:
      return 'elastic soil'
    default:
      return 'silt'
  }
}

/** One preconsolidation cannot hold at every depth, so a clay also gets a ratio. */
export function typicalSoil(typical: Typical): DraftMaterial {
  const soil: DraftMaterial = SOILS[typical]
  return soil.model === 'modified-cam-clay' ? { overconsolidationRatio: 1.2, ...soil } : soil
}

/** Without the keys that the soil model does not have. */
export function asModel(soil: Keys, model: DraftMaterial['model']): DraftMaterial {
  const spec = describeField(materialSchema, { model }, [])
  const kept = Object.entries<unknown>({ ...soil, model }).filter(
    ([key]) => spec?.type === 'group' && spec.keys.includes(key),
  )
  return Object.fromEntries(kept) as DraftMaterial
}

function poissonRatioOf(soil: DraftMaterial): number {
  const { data } = materialSchema.safeParse(soil)
  if (data?.poissonRatio !== undefined) return data.poissonRatio
  const { bulk, shear } = moduliOf(data ?? {})
  return Number(((3 * bulk - 2 * shear) / (6 * bulk + 2 * shear)).toFixed(2)) || 0.3
}

const inUnit = (value: number, size: number, unit: string): string =>
  `${plainDigits(Number((value / size).toPrecision(5)))} ${unit}`

function withStrength(soil: Keys, { undrainedStrength, cohesion, frictionAngle }: SoilValues): Keys {
  if ((undrainedStrength ?? cohesion ?? frictionAngle) === undefined) return soil
  const isUndrained = undrainedStrength !== undefined && !frictionAngle
  const [c, phi] = isUndrained ? [undrainedStrength, 0] : [cohesion, frictionAngle]
  const { elasticity, ...own } = soil
  const strong: Keys = { cohesion: '1 kPa', frictionAngle: '25 deg', ...own }
  if (
    elasticity === 'pressure-dependent' &&
    STIFFNESS_KEYS.filter((key) => key in own).length < 2 &&
    !own.shearWaveSpeed
  )
    strong.youngsModulus = '5 MPa'
  if (c !== undefined) strong.cohesion = inUnit(c, 1e3, 'kPa')
  if (phi !== undefined) strong.frictionAngle = inUnit(phi, Math.PI / 180, 'deg')
  if (phi !== undefined && (toSI(strong.dilationAngle, 'angle') ?? 0) > phi - Math.PI / 6) delete strong.dilationAngle
  return asModel(strong, 'mohr-coulomb')
}

/** Of E and Vs, `isShaken` says which counts. An undrained strength counts where there is no friction angle. */
export function withValues(given: DraftMaterial, values: SoilValues, isShaken: boolean): DraftMaterial {
  const { unitWeightAboveWater: moist, shearWaveSpeed, youngsModulus, poissonRatio, conductivity } = values
  const unitWeight = values.unitWeight ?? moist
  const soil: Keys = { ...given }
  const replace = (keys: string[], next: Keys): void => {
    for (const key of keys) if (!(key in next)) delete soil[key]
    Object.assign(soil, next)
  }
  if (unitWeight)
    replace(['solidDensity', 'densityAboveWater', 'unitWeightAboveWater'], {
      unitWeight: inUnit(unitWeight, 1e3, 'kN/m3'),
      ...(moist && moist !== unitWeight && { unitWeightAboveWater: inUnit(moist, 1e3, 'kN/m3') }),
    })
  const stiffness =
    shearWaveSpeed && (isShaken || !youngsModulus)
      ? { shearWaveSpeed: Number(shearWaveSpeed.toPrecision(5)) }
      : youngsModulus && { youngsModulus: inUnit(youngsModulus, 1e6, 'MPa') }
  if (stiffness) {
    const nu = poissonRatio ?? poissonRatioOf(given)
    replace([...STIFFNESS_KEYS, 'shearWaveSpeed', 'elasticity'], { ...stiffness, poissonRatio: nu })
  } else if (poissonRatio !== undefined)
    replace(soil.youngsModulus && soil.poissonRatio === undefined ? ['bulkModulus', 'shearModulus'] : ['bulkModulus'], {
      poissonRatio,
    })
  if (conductivity !== undefined) soil.conductivity = conductivity
  return withStrength(soil, values) as DraftMaterial
}
