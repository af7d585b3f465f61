import { describe, expect, it } from 'vitest'
import { componentsOf, pickQuantity } from '../../../src-main/shared/fields/quantity.ts'
import { availableFields, envelopeName, FIELDS, isEnvelope, readField } from '../../../src-solver/model/fields.ts'
import { boxModel, on, run, SOIL } from '../support.ts'

const SAND = { ...SOIL, model: 'mohr-coulomb', cohesion: 2000, frictionAngle: 0.5 }
const HELD = [...on('base', 'fixed'), ...on('top', 'drained')]
const curves = { wave: { type: 'sine', frequency: 20 } }
const pushed = [...HELD, ...on('top', 'traction', { x: 4000, y: -3000, curve: 'wave' })]
const stage = { duration: 0.06, timeStep: 0.005 }

const CASES = {
  'a linear soil with fluid inertia': boxModel([2, 1.5], 0.25, pushed, { stage, curves, fluid: { inertia: true } }),
  'a plastic soil at finite strain': boxModel([2, 1.5], 0.25, pushed, {
    stage,
    curves,
    kinematics: 'finite',
    materials: { soil: SAND },
  }),
  'a shaken block in 3D, half under water': boxModel(
    [1, 1.4, 1],
    0.25,
    on('base', 'compliant', { x: 1, z: 2, curve: 'wave' }),
    {
      stage,
      curves,
      gravity: true,
      waterTable: 0.8,
      lattice: { periodic: ['x', 'z'] },
      boundaries: { left: undefined, right: undefined, back: undefined, front: undefined },
    },
  ),
}

describe('envelopes', () => {
  it.each(Object.entries(CASES))('of %s are the extremes of a frame at every step', (_, given) => {
    const file = JSON.parse(JSON.stringify(given))
    const [sparse, dense] = [1, 12].map((frames) => run({ ...file, output: { frames } }))
    const { dimension } = dense.mesh
    const fields = availableFields(Object.keys(dense.frames[0].fields))
    expect(fields.length).toBeGreaterThan(10)
    for (const field of fields) {
      const whole = dense.frames.map((frame) => readField(field, dimension, (name) => frame.fields[name]))
      const scale = Math.max(...whole.flatMap((values) => Array.from(values, Math.abs)))
      for (const component of componentsOf(field, dimension)) {
        const frames = whole.map((values) => pickQuantity(values, { field, component }, dimension))
        for (const [side, extreme] of Object.entries({ least: Math.min, greatest: Math.max })) {
          const kept = sparse.frames[1].fields[envelopeName(side, field, component)]
          const errors = Array.from(kept, (bound, i) => Math.abs(bound - extreme(...frames.map((values) => values[i]))))
          expect(Math.max(...errors), `${side} ${FIELDS[field].label} ${component}`).toBeLessThanOrEqual(1e-5 * scale)
        }
      }
    }
  })

  it('begin anew in each stage, from its datum', () => {
    const load = (value) => [...HELD, ...on('left right', 'roller'), ...on('top', 'pressure', { value })]
    const file = boxModel([1, 2], 0.25, [])
    const stages = [9000, 3000].map((value, i) => ({
      ...{ name: 'Load', type: 'static', duration: 1, timeStep: 0.5 },
      ...{ resetDisplacements: i > 0, conditions: load(value) },
    }))
    const { fields } = run({ ...file, stages }).frames.at(-1)
    const modulus = SOIL.bulkModulus + (4 / 3) * SOIL.shearModulus
    const bounds = (field) => ['least', 'greatest'].map((side) => fields[envelopeName(side, field, 'yy')][0])
    expect(bounds('effective_stress')).toEqual([expect.closeTo(-9000, -1), expect.closeTo(-3000, -1)])
    expect(bounds('strain')).toEqual([expect.closeTo(0, 8), expect.closeTo(6000 / modulus, 6)])
  })

  describe('of a stage that is lengthened', () => {
    const file = { ...CASES['a linear soil with fluid inertia'], gravity: true, initial: { procedure: 'k0' } }
    const longer = { ...file.stages[0], duration: 0.08 }
    function lengthened(earlier, stages) {
      const { checkpoints } = run({ ...file, ...earlier }, { checkpointSeconds: 1e9 })
      return run({ ...file, stages }, { from: { checkpoints: checkpoints.slice(0, 1) } }).frames[0].fields
    }
    const name = envelopeName('least', 'mean_effective_stress', '')

    it('go on where an added stage brings more fields', () => {
      const shaking = {
        ...longer,
        duration: 0.005,
        conditions: on('base', 'acceleration', { x: 1, y: 0, curve: 'wave' }),
      }
      expect(lengthened({}, [longer, shaking])[name]).toEqual(run({ ...file, stages: [longer] }).fields[name])
    })

    it('start from its present state where it had none', () => {
      const fields = lengthened({ output: { envelopes: false } }, [longer])
      expect(Math.max(...fields[envelopeName('greatest', 'effective_stress', 'yy')].slice(0, 8))).toBeLessThan(-1000)
    })
  })

  it('can be switched off', () => {
    const { frames } = run(boxModel([1, 1], 0.25, HELD, { output: { envelopes: false } }))
    expect(Object.keys(frames.at(-1).fields).filter(isEnvelope)).toEqual([])
  })
})
