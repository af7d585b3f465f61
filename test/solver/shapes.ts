import { boxModel, SOIL } from './support.ts'

export const OUTLINE = [
  [0, 0],
  [5, 0],
  [4.1, 2.2],
  [2.6, 3.3],
  [2.2, 1.9],
  [0.7, 2.7],
]

/** A polygon with slopes, a re-entrant corner and a round hole. Its boundaries are `floor`, `rest` and `hole`. */
export function holedPolygon(conditions, options = {}) {
  return {
    ...boxModel([5, 3], 0.1, conditions, options),
    regions: [
      { name: 'ground', polygon: { points: OUTLINE }, material: 'soil' },
      { name: 'tunnel', circle: { centre: [3.2, 1.2], radius: 0.55 }, material: null },
    ],
    boundaries: {
      floor: { region: 'ground', edges: [0] },
      rest: { region: 'ground', edges: [1, 2, 3, 4, 5] },
      hole: { region: 'tunnel' },
    },
  }
}

/** A ball pierced by a slanting cylinder. Its boundaries are `outside` and `hole`. */
export function piercedBall(conditions, options = {}) {
  return {
    ...boxModel([2, 2, 2], 0.2, conditions, options),
    regions: [
      { sphere: { centre: [0, 0, 0], radius: 1 }, material: 'soil' },
      { cylinder: { from: [-1, -1.2, -0.4], to: [1, 1.2, 0.4], radius: 0.3 }, material: null },
    ],
    boundaries: { outside: { region: 0 }, hole: { region: 1 } },
  }
}

export const CLAY = { ...SOIL, bulkModulus: 40e6, shearModulus: 9e6, porosity: 0.45, conductivity: 2e-4 }
