import type { Mesh } from '../protocol.ts'

/** Each point's place, in metres: the centroid of its cell. */
export function placesOf({ cells, counts, origin, spacing, dimension, cut }: Mesh): number[][] {
  const places = Array.from(cells, (cell) => {
    const row = Math.floor(cell / counts[0])
    const indices = [cell % counts[0], row % counts[1], Math.floor(row / counts[1])]
    return origin.map((start, axis) => start + (indices[axis] + 0.5) * spacing)
  })
  cut?.points.forEach((point, i) => (places[point] = [...cut.centres.subarray(dimension * i, dimension * (i + 1))]))
  return places
}

/** The volume of each point's cell, in m³; per metre in plane strain. */
export function volumesOf({ cells, spacing, dimension, cut }: Mesh): number[] {
  const volumes = Array.from(cells, () => spacing ** dimension)
  cut?.points.forEach((point, i) => (volumes[point] = cut.volumes[i]))
  return volumes
}
