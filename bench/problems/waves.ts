import { TIME_AXIS } from '../../src-main/shared/charts/chart.ts'
import type { ModelFile } from '../../src-solver/model/schema.ts'
import {
  constrainedModulus,
  elasticSoil,
  FACES,
  layers,
  SATURATED_DENSITY,
  STORAGE,
  type Conditions,
} from './models.ts'
import { againstExact, beside, largest, percent, solve, type Problem } from './solve.ts'

const HEIGHT = 20
const SOIL = elasticSoil(80e6, 40e6, 1e-9)
const SHEAR_SPEED = Math.sqrt(SOIL.shearModulus / SATURATED_DENSITY)
const UNDRAINED_SPEED = Math.sqrt((constrainedModulus(SOIL) + 1 / STORAGE) / SATURATED_DENSITY)

/** A strip of an endless layer, with periodic sides. */
function endlessLayer(
  spacing: number,
  soil: ModelFile['materials'][string],
  duration: number,
  steps: number,
  conditions: Conditions,
): ModelFile {
  return {
    ...layers(2 * spacing, spacing, [[HEIGHT, soil]]),
    lattice: { spacing, periodic: ['x'] },
    boundaries: { base: FACES.base, top: FACES.top },
    stages: [
      {
        name: 'Shake',
        type: 'dynamic',
        duration,
        timeStep: duration / steps,
        integrator: { type: 'sdirk2' },
        conditions,
      },
    ],
    probes: { top: [spacing, HEIGHT], middle: [spacing, HEIGHT / 2] },
  }
}

/**
 * D'Alembert's solution for an acceleration 1 − cos at the base or the outcrop: the wave is doubled at the surface,
 * and each time it is back at the base, `reflection` times it goes up again.
 */
function shaken(name: string, base: Conditions[number], transmission: number, reflection: number): Problem {
  const [frequency, duration, crossing] = [2.5, 1.5, HEIGHT / SHEAR_SPEED]
  const pulse = (time: number): number =>
    time > 0 && time < 2 / frequency ? 1 - Math.cos(2 * Math.PI * frequency * time) : 0
  const exact = (time: number): number =>
    Array.from(
      { length: 10 },
      (_, n) => 2 * transmission * reflection ** n * pulse(time - (2 * n + 1) * crossing),
    ).reduce((a, b) => a + b)
  return {
    name,
    reference: `A layer 20 m thick is shaken through ${base.type === 'compliant' ? 'a compliant' : 'a rigid'} base. The reference is d'Alembert's solution.`,
    async measure(size) {
      const file =
        size === 'full'
          ? endlessLayer(0.1, SOIL, duration, 1500, [base])
          : endlessLayer(0.2, SOIL, duration, 600, [base])
      const solution = await solve({
        ...file,
        curves: { pulse: { type: 'one-minus-cosine', frequency, until: 2 / frequency } },
      })
      return [againstExact('surface acceleration', solution, 'top.ax', exact, 1)]
    },
  }
}

/** At its first frequency a damped layer's surface moves 4/π · 1/(2ζ) times the base, against it; higher modes add 0.01 %. */
const resonance: Problem = {
  name: 'shaken-damped',
  reference:
    'A layer with 10 % Rayleigh damping is shaken at its first frequency. The reference is the steady amplification, 4/π · 1/(2ζ).',
  async measure(size) {
    const [frequency, ratio] = [SHEAR_SPEED / (4 * HEIGHT), 0.1]
    const soil = { ...SOIL, damping: { ratio, frequencies: [frequency, 3 * frequency] } }
    const steps = size === 'full' ? 2400 : 1200
    const file = endlessLayer(size === 'full' ? 0.1 : 0.5, soil, 15 / frequency, steps, [
      { on: 'base', type: 'displacement', x: 1e-3, y: 0, curve: 'sine' },
    ])
    const { history } = await solve({ ...file, curves: { sine: { type: 'sine', frequency } } })
    const relative = history['top.ux'].map((u, i) => u - 1e-3 * Math.sin(2 * Math.PI * frequency * history.time[i]))
    const steady = 4e-3 / Math.PI / (2 * ratio)
    const axes = { x: TIME_AXIS, y: { label: 'Surface against base', unit: 'm' } }
    const chart = beside(
      axes,
      history.time,
      relative,
      relative.map(() => steady),
      'Steady amplitude',
    )
    return [{ ...percent('amplification', largest(relative.slice(-steps / 15)) / steady - 1, 1), chart }]
  },
}

/** A pulse, a third of the layer long, goes down past a probe. What comes back up is the reflection. */
function absorbed(name: string, direction: 'x' | 'y', speed: number): Problem {
  const [length, crossing] = [HEIGHT / 3 / speed, HEIGHT / speed]
  return {
    name,
    reference: `A ${direction === 'x' ? 'shear' : 'compression'} pulse passes a probe and meets an absorbing base. The reference is the pulse in an endless layer, of which nothing comes back.`,
    async measure(size) {
      const conditions: Conditions = [
        { on: 'base', type: 'absorbing' },
        { on: 'top', type: 'traction', [direction]: -1000, curve: 'pulse' },
      ]
      const file = endlessLayer(
        size === 'full' ? 0.04 : 0.08,
        SOIL,
        2.2 * crossing,
        size === 'full' ? 1000 : 500,
        conditions,
      )
      const { history } = await solve({
        ...file,
        curves: { pulse: { type: 'one-minus-cosine', frequency: 1 / length, until: length } },
      })
      const velocity = history[`middle.v${direction}`]
      const incident = 2000 / (SATURATED_DENSITY * speed)
      const phases = history.time.map((time) => Math.min(Math.max((time - crossing / 2) / length, 0), 1))
      const exact = phases.map((phase) => (-incident * (1 - Math.cos(2 * Math.PI * phase))) / 2)
      const chart = beside(
        { x: TIME_AXIS, y: { label: 'Velocity at mid-height', unit: 'm/s' } },
        history.time,
        velocity,
        exact,
      )
      return [
        { ...percent('incident pulse', largest(velocity) / incident - 1, 1), chart },
        percent('reflected', largest(velocity.filter((_, i) => history.time[i] > 1.4 * crossing)) / incident, 3),
      ]
    },
  }
}

const ROCK = { density: 2400, shearWaveSpeed: 600 }
const contrast = (SATURATED_DENSITY * SHEAR_SPEED) / (ROCK.density * ROCK.shearWaveSpeed)

export const problems: Problem[] = [
  shaken('shaken-rigid-base', { on: 'base', type: 'acceleration', x: 1, y: 0, curve: 'pulse' }, 1, -1),
  shaken(
    'shaken-compliant-base',
    { on: 'base', type: 'compliant', x: 1, curve: 'pulse', ...ROCK },
    1 / (1 + contrast),
    (contrast - 1) / (contrast + 1),
  ),
  resonance,
  absorbed('absorbing-shear', 'x', SHEAR_SPEED),
  absorbed('absorbing-compression', 'y', UNDRAINED_SPEED),
]
