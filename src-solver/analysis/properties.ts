import type { Heap } from '../kernels/heap.ts'
import type { Address, Precision } from '../kernels/load.ts'
import type { Body } from '../lattice/body.ts'
import { bondWeights, type Families } from '../lattice/families.ts'
import { axisOf } from '../lattice/stencil.ts'
import { isHeld } from '../lattice/supports.ts'
import type { Moduli } from '../materials/material.ts'
import type { Soil } from '../materials/soil.ts'
import type { Model } from '../model/schema.ts'
import type { Stabilization } from '../operators/channel.ts'

/** An array over the slots in both precisions, zero away from the points. */
export type Property = Record<Precision, Address>

/** What differs between the displacement's families and the pore pressure's. */
export interface FamilyProperties {
  /** 1 at points with the shared stencil. */
  regular: Property
  /** |Σ w|² h²: the weight of a point's own value in its gradient, squared. It is zero in a full family. */
  selfWeight: Address
}

/** The coefficients of the equations in one stage. */
export interface Properties {
  active: Property
  density: Property
  lame: Property
  shear: Property
  storage: Property
  mobility: Property[]
  /** The number of a point's sides that are undrained and free to move along their normal; single precision. */
  freeSides: Address
  displacement: FamilyProperties
  pressure: FamilyProperties
  stabilization: Record<'skeleton' | 'flow' | 'pressureRate', Record<Precision, Stabilization>>
}

export interface PropertySources {
  model: Model
  body: Body
  walls: Uint8Array[]
  families: Families[]
  soilAt: (slot: number) => Soil
  moduliAt: (slot: number) => Moduli
}

function geometricMean(values: number[]): number {
  return values.reduce((product, value) => product * value ** (1 / values.length), 1)
}

export function createProperties(heap: Heap, stride: number, sources: PropertySources): Properties {
  const { model, body, walls, families, soilAt, moduliAt } = sources
  const { dimension, spacing } = body.grid
  const { G, pressure: tau } = model.stabilization

  function store(values: Float64Array): Property {
    return { 4: heap.store(new Float32Array(values)), 8: heap.store(values) }
  }
  function atPoints(value: (slot: number) => number): Float64Array {
    const values = new Float64Array(stride)
    for (const slot of body.points) values[slot] = value(slot)
    return values
  }
  function withoutListed(values: Float64Array, { listed }: Families): Float64Array {
    const regular = values.slice()
    for (const { slot } of listed) regular[slot] = 0
    return regular
  }
  function describe(field: Families): FamilyProperties {
    const selfWeight = new Float32Array(stride)
    for (const point of field.listed) {
      const sum = [0, 0, 0]
      for (const bond of point.bonds) bondWeights(point, bond).forEach((weight, axis) => (sum[axis] += weight))
      selfWeight[point.slot] = Math.hypot(...sum) ** 2
    }
    return { regular: store(withoutListed(active, field)), selfWeight: heap.store(selfWeight) }
  }
  /** For an energy ½ modulus ⟨z²⟩, where ⟨·⟩ divides by the bonds of a full horizon. */
  function stabilize(field: Families, modulus: (slot: number) => number): Record<Precision, Stabilization> {
    const stiffness = atPoints((slot) => modulus(slot) / body.stencil.bonds.length)
    const [everywhere, regular] = [store(stiffness), store(withoutListed(stiffness, field))]
    return {
      4: { everywhere: everywhere[4], regular: regular[4] },
      8: { everywhere: everywhere[8], regular: regular[8] },
    }
  }

  const active = atPoints(() => 1)
  const horizon = model.lattice.horizonRatio * spacing
  const [solid, fluid] = [families[0], families[dimension]]
  // Beside a drain the pressure rate has a true boundary layer, which is not to be smoothed away.
  const drained = new Set(fluid.anchored)
  const freeSides = new Float32Array(stride)
  body.facets.forEach(({ slot, direction }, facet) => {
    if (!isHeld(walls[axisOf(direction)][facet]) && !isHeld(walls[dimension][facet])) freeSides[slot]++
  })
  return {
    freeSides: heap.store(freeSides),
    active: store(active),
    density: store(atPoints((slot) => soilAt(slot).density)),
    lame: store(atPoints((slot) => moduliAt(slot).bulk - (2 * moduliAt(slot).shear) / 3)),
    shear: store(atPoints((slot) => moduliAt(slot).shear)),
    storage: store(atPoints((slot) => soilAt(slot).storage)),
    mobility: body.grid.counts.map((_, axis) => store(atPoints((slot) => soilAt(slot).mobility[axis]))),
    displacement: describe(solid),
    pressure: describe(fluid),
    stabilization: {
      skeleton: stabilize(solid, (slot) => (G * 24 * moduliAt(slot).bulk) / horizon ** 2),
      flow: stabilize(fluid, (slot) => (G * 8 * geometricMean(soilAt(slot).mobility)) / horizon ** 2),
      pressureRate: stabilize(fluid, (slot) => {
        const { bulk, shear } = moduliAt(slot)
        return drained.has(slot) ? 0 : tau / (bulk + (4 * shear) / 3)
      }),
    },
  }
}
