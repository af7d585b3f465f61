import { deviatorStress, meanStress, shearStrain, trace } from '../values/invariants.ts'
import { AXES } from './schema.ts'

export type FieldRank = 'scalar' | 'vector' | 'tensor'

export interface FieldInfo {
  label: string
  /** The SI unit; empty for a pure number. */
  unit: string
  rank: FieldRank
  /** Whether the sign carries meaning, which calls for a diverging colour map. */
  signed: boolean
  /** A derived field is not stored: `at` gives one point's components from those of the fields in `from`. */
  derived?: { from: string[]; at: (first: Float32Array, second: Float32Array) => number[] }
}

function invariant(of: string, value: (tensor: Float32Array) => number): FieldInfo['derived'] {
  return { from: [of], at: (tensor) => [value(tensor)] }
}

function totalStress(effective: Float32Array, pressure: Float32Array): number[] {
  const total: number[] = []
  for (let i = 0; i < effective.length; i++) total.push(i < 3 ? effective[i] - pressure[0] : effective[i])
  return total
}

/** Every field that a run can have, by its name in frames and in VTK files. */
export const FIELDS: Record<string, FieldInfo> = {
  displacement: { label: 'Displacement', unit: 'm', rank: 'vector', signed: true },
  relative_displacement: { label: 'Displacement from the base', unit: 'm', rank: 'vector', signed: true },
  velocity: { label: 'Velocity', unit: 'm/s', rank: 'vector', signed: true },
  acceleration: { label: 'Acceleration', unit: 'm/s²', rank: 'vector', signed: true },
  pore_pressure: { label: 'Pore pressure', unit: 'Pa', rank: 'scalar', signed: true },
  excess_pore_pressure: { label: 'Excess pore pressure', unit: 'Pa', rank: 'scalar', signed: true },
  pore_pressure_ratio: { label: 'Excess pore pressure ratio', unit: '', rank: 'scalar', signed: true },
  darcy_flux: { label: 'Darcy flux', unit: 'm/s', rank: 'vector', signed: true },
  effective_stress: { label: 'Effective stress', unit: 'Pa', rank: 'tensor', signed: true },
  total_stress: {
    label: 'Total stress',
    unit: 'Pa',
    rank: 'tensor',
    signed: true,
    derived: {
      from: ['effective_stress', 'pore_pressure'],
      at: totalStress,
    },
  },
  mean_effective_stress: {
    label: 'Mean effective stress p′',
    unit: 'Pa',
    rank: 'scalar',
    signed: true,
    derived: invariant('effective_stress', meanStress),
  },
  deviator_stress: {
    label: 'Deviator stress q',
    unit: 'Pa',
    rank: 'scalar',
    signed: false,
    derived: invariant('effective_stress', deviatorStress),
  },
  strain: { label: 'Strain', unit: '', rank: 'tensor', signed: true },
  shear_strain: {
    label: 'Equivalent shear strain',
    unit: '',
    rank: 'scalar',
    signed: false,
    derived: invariant('strain', shearStrain),
  },
  volume_strain: {
    label: 'Volume strain',
    unit: '',
    rank: 'scalar',
    signed: true,
    derived: invariant('strain', trace),
  },
  plastic_shear_strain: { label: 'Plastic shear strain', unit: '', rank: 'scalar', signed: false },
  plastic_volume_strain: { label: 'Plastic volume strain', unit: '', rank: 'scalar', signed: true },
  preconsolidation: { label: 'Preconsolidation pressure', unit: 'Pa', rank: 'scalar', signed: false },
  porosity: { label: 'Porosity', unit: '', rank: 'scalar', signed: false },
}

/** Stored by runs that place or dig soil: 1 where a point is there at the frame's time, else 0. It is not for display. */
export const PRESENT = 'present'

/** Stored by runs with a soil that can yield: one of `YIELD_STATES` at each point. It is drawn as marks, not as colours. */
export const YIELDING = 'yielding'
export const YIELD_STATES = { elastic: 0, plastic: 1, tension: 2 } as const

/** What frames store besides `FIELDS`, each a scalar. */
export const FLAGS: readonly string[] = [PRESENT, YIELDING]

/** The number of values that a point has in a field. A flag or a side of an envelope has one. */
export function widthOf(name: string, dimension: number): number {
  return Object.hasOwn(FIELDS, name) ? componentNames(FIELDS[name].rank, dimension).length : 1
}

/** The length of a vector, as one of its components. */
export const MAGNITUDE = 'magnitude'

/** The name under which a frame stores one side of the envelope of a field's component, one value a point. */
export function envelopeName(bound: 'least' | 'greatest', field: string, component: string): string {
  return `${bound}:${field}:${component}`
}

export function isEnvelope(name: string): boolean {
  return /^(least|greatest):\w+:\w*$/.test(name)
}

/** The components of a field, in the order in which a point stores them. A scalar has one, without a name. */
export function componentNames(rank: FieldRank, dimension: number): string[] {
  if (rank === 'scalar') return ['']
  if (rank === 'vector') return AXES.slice(0, dimension)
  return ['xx', 'yy', 'zz', 'xy', 'yz', 'xz'].slice(0, 2 * dimension)
}

/** The fields that can be shown for a run that stores `stored`, in the order of `FIELDS`. */
export function availableFields(stored: string[]): string[] {
  return Object.keys(FIELDS).filter((name) => (FIELDS[name].derived?.from ?? [name]).every((n) => stored.includes(n)))
}

/** A field's values, point after point, read through `stored` or derived from what that gives. */
export function readField(name: string, dimension: number, stored: (name: string) => Float32Array): Float32Array {
  const { derived, rank } = FIELDS[name]
  if (!derived) return stored(name)
  const sources = derived.from.map(stored)
  const buffers = derived.from.map((from) => new Float32Array(componentNames(FIELDS[from].rank, dimension).length))
  const width = componentNames(rank, dimension).length
  const points = sources[0].length / buffers[0].length
  const values = new Float32Array(points * width)
  for (let point = 0; point < points; point++) {
    for (let s = 0; s < buffers.length; s++) {
      const buffer = buffers[s]
      for (let c = 0; c < buffer.length; c++) buffer[c] = sources[s][point * buffer.length + c]
    }
    const components = derived.at(buffers[0], buffers[1])
    for (let c = 0; c < width; c++) values[point * width + c] = components[c]
  }
  return values
}
