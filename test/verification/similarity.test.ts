import { expect, test } from 'vitest'
import { boxModel, largest, on, relativeError, run, SOIL } from '../solver/support.ts'

/** A footing on a layer, all of whose lengths and times are multiplied by `scale`; a slab if it has a thickness. */
function footing({ scale = 1, spacing = 0.1, thickness }) {
  const place = (x, y, z) => [x, y, ...(thickness ? [z] : [])].map((value) => scale * value)
  const conditions = [
    ...on('base', 'fixed'),
    ...on(thickness ? 'left right back front' : 'left right', 'roller'),
    ...on('top', 'drained'),
    ...on('footing', 'pressure', { value: 2500, curve: 'pulse' }),
  ]
  return boxModel(place(4, 3, thickness), scale * spacing, conditions, {
    // Waves keep their speed, and c_v = k M / γ_w must grow as length² / time.
    materials: { soil: { ...SOIL, conductivity: scale * SOIL.conductivity } },
    boundaries: { footing: { face: 'ymax', within: { min: place(0, 0, 0), max: place(1, 3, thickness) } } },
    curves: { pulse: { type: 'one-minus-cosine', frequency: 10 / scale } },
    stage: { duration: 0.06 * scale, timeStep: 0.002 * scale },
    probes: { A: place(0.5, 2, thickness / 2), B: place(2.5, 3, thickness / 2) },
  })
}

test.each([1000, 0.001])('a model scaled in length by %d gives the similar result', (scale) => {
  const [original, scaled] = [1, scale].map((factor) => run(footing({ scale: factor })).history)
  for (const [column, factor] of Object.entries({
    'A.p': 1,
    'A.uy': scale,
    'B.ux': scale,
    'B.shear': 1,
    'base.Fy': scale,
  })) {
    const expected = original[column].map((value) => factor * value)
    expect(relativeError(scaled[column], expected), column).toBeLessThan(1e-6)
  }
})

test('a plane-strain model and its 3D slab agree, the better the finer they are', () => {
  const [coarse, fine] = [0.1, 0.05].map((spacing) => {
    const thickness = 2 * spacing
    const [plane, slab] = [run(footing({ spacing })).history, run(footing({ spacing, thickness })).history]
    expect(largest(slab['B.uz'])).toBeLessThan(1e-6 * largest(slab['B.uy']))
    slab['base.Fy'] = slab['base.Fy'].map((force) => force / thickness)
    return Math.max(
      ...['A.p', 'A.uy', 'B.ux', 'B.uy', 'base.Fy'].map((column) => relativeError(slab[column], plane[column])),
    )
  })
  // A ball and a disc of bonds disperse waves differently, at second order in the spacing.
  // At this spacing strip-wave's tightest limit against finite elements is 1 %.
  expect(fine).toBeLessThan(0.01)
  expect(fine).toBeLessThan(coarse / 2)
})
