import { z } from 'zod'
import { materialSchema } from '../materials/index.ts'
import { quantity } from '../values/quantity.ts'
import { boreholes } from './boreholes/schema.ts'
import { curve } from './curve-schema.ts'
import { importedShape } from './imported-schema.ts'
import { coordinate, extrusion, name, place } from './schema-parts.ts'

export const FORMAT_VERSION = 1
export const AXES = ['x', 'y', 'z'] as const
export const FACES = ['xmin', 'xmax', 'ymin', 'ymax', 'zmin', 'zmax'] as const
export const SHAPE_KINDS = ['box', 'polygon', 'circle', 'sphere', 'cylinder', 'file'] as const

export const MAX_HORIZON_RATIO = 4.1
export const PAPER_BETAS = [0.605, 0.6, 0.6]
/** What a step leaves of a mode that is far too quick for it. The paper's Newmark leaves 0.82. */
const SPECTRAL_RADIUS = 0.8

const radius = quantity('length', 'Radius', { above: 0 })
const box = z.strictObject({ min: place, max: place })
const ball = z.strictObject({ centre: place, radius })

const regionReference = z.union([name, z.int().min(0)])

const region = z.strictObject({
  name: name.optional(),
  /** Marks a region that the boreholes have made. */
  layer: z.literal(true).optional(),
  box: box.optional(),
  polygon: z
    .strictObject({
      points: z.array(z.array(coordinate).length(2)).min(3),
      z: extrusion.optional(),
    })
    .optional(),
  circle: ball.optional(),
  sphere: ball.optional(),
  cylinder: z.strictObject({ from: place, to: place, radius }).optional(),
  file: importedShape.optional(),
  material: name.nullable(),
})

const boundary = z.strictObject({
  face: z.enum(FACES).optional(),
  region: regionReference.optional(),
  edges: z.array(z.int().min(0)).min(1).optional(),
  within: box.optional(),
})

const applied = { on: name, curve: name.optional() }
const [displacement, velocity, acceleration, traction] = (
  [
    ['length', 'Displacement'],
    ['velocity', 'Velocity'],
    ['acceleration', 'Acceleration'],
    ['stress', 'Traction'],
  ] as const
).map(([kind, title]) => {
  const component = quantity(kind, title).optional()
  return { ...applied, x: component, y: component, z: component }
})

const condition = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('fixed'), on: name }),
  z.strictObject({ type: z.literal('roller'), on: name }),
  z.strictObject({ type: z.literal('displacement'), ...displacement }),
  z.strictObject({ type: z.literal('velocity'), ...velocity }),
  z.strictObject({ type: z.literal('acceleration'), ...acceleration }),
  z.strictObject({ type: z.literal('traction'), ...traction }),
  z.strictObject({ type: z.literal('pressure'), ...applied, value: quantity('stress', 'Pressure') }),
  z.strictObject({
    type: z.literal('drained'),
    ...applied,
    value: quantity('stress', 'Pore pressure').default(0),
    /** What `value` counts from under a water table. */
    datum: z.enum(['hydrostatic', 'atmospheric']).default('hydrostatic'),
  }),
  z.strictObject({ type: z.literal('water'), on: name, level: quantity('length', 'Water level') }),
  z.strictObject({ type: z.literal('absorbing'), on: name }),
  z.strictObject({
    type: z.literal('compliant'),
    ...acceleration,
    density: quantity('density', 'Density of the bedrock', { above: 0 }).optional(),
    shearWaveSpeed: quantity('velocity', 'Shear wave speed of the bedrock', { above: 0 }).optional(),
    pressureWaveSpeed: quantity('velocity', 'Pressure wave speed of the bedrock', { above: 0 }).optional(),
  }),
  z.strictObject({ type: z.literal('flux'), ...applied, value: quantity('velocity', 'Inflow per area') }),
])

const beta = quantity('ratio', 'Newmark parameter', { atLeast: 0.5, atMost: 2 })

const integrator = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('generalized-alpha'),
    spectralRadius: quantity('ratio', 'Spectral radius ρ∞', { atLeast: 0, atMost: 1 }).default(SPECTRAL_RADIUS),
  }),
  z.strictObject({ type: z.literal('newmark'), betas: z.array(beta).length(3).default(PAPER_BETAS) }),
  z.strictObject({ type: z.literal('sdirk2') }),
  z.strictObject({ type: z.literal('backward-euler') }),
])

const stage = z.strictObject({
  name: z.string(),
  type: z.enum(['dynamic', 'consolidation', 'static']),
  duration: quantity('time', 'Duration', { above: 0 }),
  timeStep: quantity('time', 'Time step', { above: 0 }),
  /** Lets a consolidation stage choose its steps, from `timeStep` on. */
  adaptive: z
    .strictObject({ tolerance: quantity('ratio', 'Error a step', { atLeast: 1e-6, atMost: 0.1 }).default(1e-3) })
    .optional(),
  /** `integratorOf` gives the default. */
  integrator: integrator.optional(),
  place: z.array(regionReference).default([]),
  dig: z.array(regionReference).default([]),
  resetDisplacements: z.boolean().default(false),
  conditions: z.array(condition).default([]),
  /** Frames besides those of `output.frames`, in the stage's own time. */
  frameTimes: z
    .array(quantity('time', 'Time of a frame', { above: 0 }))
    .max(1000)
    .optional(),
  /** By default `log` in consolidation, and else `even`. */
  frameSpacing: z.enum(['even', 'log']).optional(),
})

export const modelSchema = z.strictObject({
  $schema: z.string().optional(),
  format: z.literal(FORMAT_VERSION),
  name: z.string().default('Untitled'),
  analysis: z.enum(['plane-strain', '3d']),
  kinematics: z.enum(['small', 'finite']).default('small'),
  lattice: z.strictObject({
    spacing: quantity('length', 'Spacing', { above: 0 }),
    horizonRatio: quantity('ratio', 'Horizon over spacing', { atLeast: 1.5, atMost: MAX_HORIZON_RATIO }).default(2.05),
    /** 2 is the paper's scheme; 4 is of fourth order, with a horizon of its own. */
    order: z.literal([2, 4]).default(2).meta({ title: 'Order' }),
    periodic: z.array(z.enum(AXES)).default([]),
  }),
  stabilization: z
    .strictObject({
      G: quantity('ratio', 'Stabilization G', { atLeast: 0 }).default(0.1),
      pressure: quantity('ratio', 'Pressure-rate stabilization τ', { atLeast: 0 }).default(1),
      /** Whether the skeleton's stabilization softens where soil flows. By default each soil model says. */
      yields: z.boolean().optional(),
    })
    .prefault({}),
  fluid: z
    .strictObject({
      density: quantity('density', 'Density of the fluid', { above: 0 }).default(1000),
      bulkModulus: quantity('stress', 'Bulk modulus of the fluid', { above: 0 }).default(2.2e9),
      inertia: z.boolean().default(false),
    })
    .prefault({}),
  gravity: z.boolean().default(false),
  /** The level y of the water table; without one, a model with gravity is dry. */
  waterTable: quantity('length', 'Water table').optional(),
  materials: z.record(name, materialSchema),
  boreholes: boreholes.optional(),
  regions: z.array(region).max(1000).default([]),
  boundaries: z.record(name, boundary).default({}),
  curves: z.record(name, curve).default({}),
  initial: z
    .strictObject({
      /** How a model with gravity gets its stress: by K₀, on top of `effectiveStress`, or by its first, static stage. */
      procedure: z.enum(['k0', 'gravity-loading']).default('k0'),
      effectiveStress: z.array(quantity('stress', 'Effective stress')).length(3).default([0, 0, 0]),
      porePressure: quantity('stress', 'Pore pressure').default(0),
    })
    .prefault({}),
  stages: z.array(stage).min(1).max(100),
  probes: z
    .record(name, place)
    .refine((probes) => Object.keys(probes).length <= 1000, 'there may be at most 1000')
    .default({}),
  solver: z
    .strictObject({ tolerance: quantity('ratio', 'Tolerance', { atLeast: 1e-12, atMost: 0.01 }).default(1e-4) })
    .prefault({}),
  output: z
    .strictObject({ frames: z.int().min(0).max(10000).default(20), envelopes: z.boolean().optional() })
    .prefault({}),
})

/** A model as a file holds it: quantities may carry units, and defaults may be left out. With boreholes, so may `regions`. */
export type ModelFile = Omit<z.input<typeof modelSchema>, 'regions'> & { regions: z.input<typeof region>[] }
/** A checked model, in SI, with every default filled in. It is a valid `ModelFile` too. */
export type Model = z.output<typeof modelSchema>
export type Region = z.output<typeof region>
export type Boundary = z.output<typeof boundary>
export type Box = z.output<typeof box>
export type Curve = z.output<typeof curve>
export type Condition = z.output<typeof condition>
export type Integrator = z.output<typeof integrator>
export type Stage = z.output<typeof stage>

export function dimensionOf(model: Pick<Model, 'analysis'>): 2 | 3 {
  return model.analysis === '3d' ? 3 : 2
}

/** The time scheme of a stage. A static one has no rates, but its last increment still serves as a guess. */
export function integratorOf({ type, integrator }: Pick<Stage, 'type' | 'integrator'>): Integrator {
  if (type === 'static') return { type: 'backward-euler' }
  return (
    integrator ??
    (type === 'dynamic' ? { type: 'generalized-alpha', spectralRadius: SPECTRAL_RADIUS } : { type: 'sdirk2' })
  )
}

/** Whether a condition has values, which a curve may multiply. */
export function takesCurve(
  condition: Condition,
): condition is Exclude<Condition, { type: 'fixed' | 'roller' | 'water' | 'absorbing' }> {
  return !['fixed', 'roller', 'water', 'absorbing'].includes(condition.type)
}

/** The JSON Schema of the model file, for text editors. */
export function modelJsonSchema(): object {
  return z.toJSONSchema(modelSchema, { io: 'input' })
}
