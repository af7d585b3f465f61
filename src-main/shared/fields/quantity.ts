import { componentNames, FIELDS, MAGNITUDE } from '../../../src-solver/model/fields.ts'
import type { ColourMap } from './colours.ts'

/** What colours the picture: a key of `FIELDS`, and one of its `componentsOf`. */
export interface Quantity {
  field: string
  component: string
}

export function componentsOf(field: string, dimension: number): string[] {
  const { rank } = FIELDS[field]
  return [...(rank === 'vector' ? [MAGNITUDE] : []), ...componentNames(rank, dimension)]
}

export function isSigned({ field, component }: Quantity): boolean {
  return FIELDS[field].signed && component !== MAGNITUDE
}

export function defaultMap(quantity: Quantity): ColourMap {
  return isSigned(quantity) ? 'diverging' : 'sequential'
}

export function titleOf({ field, component }: Quantity): string {
  const { label } = FIELDS[field]
  // "Displacement from the base, x".
  return [label, component].filter(Boolean).join(label.includes(' from ') ? ', ' : ' ')
}

/** One value a point, from values that list the components `names` point after point. */
export function pickComponent(values: Float32Array, names: string[], component: string): Float32Array {
  const width = names.length
  if (width === 1) return values
  const picked = new Float32Array(values.length / width)
  const place = names.indexOf(component)
  for (let point = 0; point < picked.length; point++) {
    if (component === MAGNITUDE) {
      let squares = 0
      for (let c = 0; c < width; c++) squares += values[point * width + c] ** 2
      picked[point] = Math.sqrt(squares)
    } else {
      picked[point] = values[point * width + place]
    }
  }
  return picked
}

/** One value a point, from a whole field as the frame route gives it. */
export function pickQuantity(values: Float32Array, { field, component }: Quantity, dimension: number): Float32Array {
  return pickComponent(values, componentNames(FIELDS[field].rank, dimension), component)
}
