// bench/layered_footing_fem.py has the same model, and makes the references.
import { sum } from 'd3-array'
import type { ModelFile } from '../../src-solver/model/schema.ts'
import { placesOf, volumesOf } from '../../src-solver/output/places.ts'
import type { Mesh } from '../../src-solver/protocol.ts'
import type { Measurement } from '../verification.ts'
import { layeredField } from './layered-field.ts'
import { CONFINED, elasticSoil, FACES, type Conditions } from './models.ts'
import { atBothOrders, solveAt } from './orders.ts'
import { againstReference, readReference } from './references.ts'
import { beside, largest, percent, type Problem, type Solution } from './solve.ts'

const [WIDTH, HEIGHT, LOAD, DAY] = [12, 6, 1e5, 86400]
const SOURCE = 'Finite elements'

function footing(spacing: number): ModelFile {
  const loaded: Conditions = [...CONFINED, { on: 'footing', type: 'pressure', value: LOAD }]
  const points = [
    [0, 0],
    [WIDTH, 0],
    [WIDTH, 3.6],
    [0, 1],
  ]
  return {
    format: 1,
    analysis: 'plane-strain',
    lattice: { spacing },
    // From the base, as the reference numbers its layers.
    materials: {
      silt: elasticSoil(20e6, 12e6, 1e-8),
      clay: elasticSoil(2e6, 1e6, 1e-9),
      crust: elasticSoil(10e6, 5e6, 1e-7),
    },
    regions: [
      { box: { min: [0, 0], max: [WIDTH, 4.73] }, material: 'clay' },
      { box: { min: [0, 4.73], max: [WIDTH, HEIGHT] }, material: 'crust' },
      { polygon: { points }, material: 'silt' },
    ],
    boundaries: { ...FACES, footing: { face: 'ymax', within: { min: [4, 0], max: [8, HEIGHT] } } },
    stages: [
      { name: 'Undrained', type: 'consolidation', duration: 1e-3, timeStep: 1e-3, conditions: loaded },
      {
        name: 'Consolidate',
        type: 'consolidation',
        duration: 100 * DAY,
        timeStep: 2 * DAY,
        frameSpacing: 'even',
        conditions: [...loaded, { on: 'top', type: 'drained' }],
      },
    ],
    probes: {
      centre: [6, HEIGHT],
      left: [5, HEIGHT],
      right: [7, HEIGHT],
      clay: [6, 3.5],
      above: [6, 2.6],
      below: [6, 2],
      side: [2, 3],
    },
    output: { frames: 5 },
  }
}

/**
 * The largest stripe in a field's error, among `points`. A second difference over 4 is the amplitude of what alternates
 * from row to row or column to column. The error has no jump where the soil changes, so those rows count too.
 */
function largestStripe({ cells, counts }: Mesh, errors: number[], points: number[]): number {
  const pointIn = new Map(Array.from(cells, (cell, point) => [cell, point]))
  return largest(
    points.flatMap((point) =>
      [1, counts[0]].map((stride) => {
        const [before, after] = [-stride, stride].map((step) => pointIn.get(cells[point] + step))
        if (before === undefined || after === undefined) return 0
        return (errors[before] - 2 * errors[point] + errors[after]) / 4
      }),
    ),
  )
}

/** The pore pressure of the points at `time`, against a column of the reference field. */
function measureField({ frames, mesh }: Solution, state: string, time: number, column: string): Measurement[] {
  const [places, volumes] = [placesOf(mesh), volumesOf(mesh)]
  const field = layeredField(readReference('layered-footing.field.csv'), column)
  const found = frames.findLast((frame) => Math.abs(frame.time - time) < 1)!.fields.pore_pressure
  const expected = places.map((place, i) => field(mesh.materials[i], place))
  const errors = expected.map((p, i) => found[i] - p)
  const norm = (values: number[]): number => Math.sqrt(sum(values, (value, i) => volumes[i] * value ** 2))
  const between = (from: number, to: number): number[] =>
    [...places.keys()].filter((i) => places[i][0] > from && places[i][0] < to)
  const line = between(6, 6 + mesh.spacing).sort((a, b) => places[a][1] - places[b][1])
  const chart = beside(
    { x: { label: 'Height', unit: 'm' }, y: { label: `Pore pressure, ${state}`, unit: 'Pa' } },
    line.map((i) => places[i][1]),
    line.map((i) => found[i]),
    line.map((i) => expected[i]),
    SOURCE,
  )
  return [
    { ...percent(`${state}: p of all points, L2`, norm(errors) / norm(expected), 2), chart },
    // At the footing's edges the true p jumps within one soil, which no difference can tell from a stripe.
    percent(`${state}: largest stripe, over the load`, largestStripe(mesh, errors, between(5, 7)) / LOAD, 1),
  ]
}

export const problems: Problem[] = atBothOrders({
  name: 'layered-footing',
  reference:
    'A strip load 4 m wide rests on a crust, soft clay and silt with a slanting top, undrained and then for 100 days. The reference is FEniCSx on a fitted mesh of Taylor-Hood elements. A stripe is an error in pore pressure that alternates from point to point. Stripes are sought under the middle 2 m of the load, through all three layers and both boundaries.',
  async measure(size, order) {
    // At order 2 the stabilization resists the crust's bending, which shows in p beside its faces and falls only with h.
    const solution = await solveAt(order, footing(size === 'full' || order === 2 ? 0.0625 : 0.125))
    const reference = readReference('layered-footing.csv')
    // The reference starts from the undrained state.
    const history = Object.fromEntries(Object.entries(solution.history).map(([name, rows]) => [name, rows.slice(1)]))
    const histories = Object.keys(reference)
      .filter((column) => column !== 'time')
      .map((column) => againstReference({ ...solution, history }, column, reference, SOURCE, 2))
    return [
      percent('undrained: settlement', history['centre.uy'][0] / reference['centre.uy'][0] - 1, 2),
      ...measureField(solution, 'undrained', 0, 'undrained'),
      ...measureField(solution, 'at 20 days', 20 * DAY, 'consolidating'),
      ...histories.map(({ chart, ...figure }) =>
        ['centre.uy', 'clay.p'].includes(figure.quantity) ? { ...figure, chart } : figure,
      ),
    ]
  },
})
