/** Runs whose fields are closed forms, put straight into a store. */
import type { RunDetail } from '../../src-main/shared/api/types.ts'
import type { Store } from '../../src-main/store/store.ts'
import { parseModel } from '../../src-solver/model/parse.ts'
import { placesOf } from '../../src-solver/output/places.ts'
import type { Column, Mesh } from '../../src-solver/protocol.ts'
import { tinyModel } from './support.ts'

export type Formula = (place: number[], time: number) => number[]

export interface Plan {
  name?: string
  /** The model that the run claims to be of. */
  written?: unknown
  /** The box's sides in metres, from the origin; 2 by 1 by default. */
  size?: number[]
  spacing?: number
  /** A mesh of cut cells, in place of the box. */
  mesh?: Mesh
  times?: number[]
  /** A point's material; null leaves its cell empty. */
  material?: (place: number[]) => number | null
  fields?: Record<string, Formula>
  /** Displacements in metres, by column name. The history has a row at each of `times`. */
  history?: Record<string, (time: number) => number>
}

/** Linear in space, so that a second-order reading of it is exact. */
export const pressure: Formula = ([x, y, z = 0], time) => [time * (1000 + 300 * x - 500 * y + 70 * z)]
export const displacement: Formula = (place, time) =>
  place.map((_, a) => 1e-3 * time * (a + 1) * place[a] + 1e-4 * place[0])
export const stress: Formula = (place) =>
  [1, 2, 3, 4, 5, 6].slice(0, 2 * place.length).map((c) => 100 * c * (1 + place[1]))

export function meshOf({ size = [2, 1], spacing = 0.25, material = () => 0 }: Plan): {
  mesh: Mesh
  places: number[][]
} {
  const counts = size.map((side) => Math.round(side / spacing))
  const strides = [1, counts[0], counts[0] * counts[1]]
  const placeOf = (cell: number): number[] =>
    counts.map((count, a) => ((Math.floor(cell / strides[a]) % count) + 0.5) * spacing)
  const cells = [...Array(counts.reduce((a, b) => a * b)).keys()].filter((cell) => material(placeOf(cell)) !== null)
  const places = cells.map(placeOf)
  const arrays = { cells: Int32Array.from(cells), materials: Uint16Array.from(places, (place) => material(place)!) }
  return { mesh: { dimension: size.length as 2 | 3, spacing, origin: size.map(() => 0), counts, ...arrays }, places }
}

export function plant(store: Store, plan: Plan = {}): RunDetail {
  const { name = 'Block', times = [0, 0.5, 1], history = { 'A.uy': (time) => -2e-3 * time } } = plan
  const { fields = { displacement, pore_pressure: pressure, effective_stress: stress } } = plan
  const { mesh, places } = plan.mesh ? { mesh: plan.mesh, places: placesOf(plan.mesh) } : meshOf(plan)
  const model = {
    ...parseModel(plan.written ?? tinyModel()),
    name,
    analysis: mesh.dimension === 2 ? 'plane-strain' : '3d',
  } as const
  const size = { points: places.length, unknowns: 3 * places.length, steps: times.length - 1, duration: times.at(-1)! }
  const id = store.runs.create({ model, written: model, size, example: null, threads: 1 })
  const columns = Object.keys(history).map((column): Column => ({
    name: column,
    group: 'probe',
    owner: column.replace(/\.\w+$/, ''),
    label: 'Settlement',
    unit: 'm',
  }))
  store.meshes.add(id, mesh)
  store.runs.setOutputs(
    id,
    [{ name: 'time', group: 'time', owner: '', label: 'Time', unit: 's' }, ...columns],
    Object.keys(fields),
  )
  const rows = times.map((time) => Float64Array.of(time, ...Object.values(history).map((value) => value(time))))
  store.histories.append(id, rows, columns.length + 1)
  times.forEach((time, index) => {
    const values = Object.entries(fields).map(([field, at]) => [
      field,
      Float32Array.from(places.flatMap((place) => at(place, time))),
    ])
    store.frames.add(id, { index, time, stage: 0 }, Object.fromEntries(values))
  })
  store.runs.end(id, { status: 'done' })
  store.runs.release(id)
  return store.runs.get(id)!
}

/** A name with all that a format might take for its own syntax. */
export const AWKWARD = '=A<b>&"q",\'r\'/{c|d}\\ σ′ песок 砂'
