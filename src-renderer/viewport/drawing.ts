/** One frame of one run, from its values to the corners that are drawn. */
import type { ColourScale, Range } from '../../src-main/shared/fields/colours.ts'
import type { Lattice } from '../../src-main/shared/sampling/lattice.ts'
import { weightsAt } from '../../src-main/shared/sampling/sample.ts'
import { applyWeights } from '../../src-main/shared/sampling/weights.ts'
import type { Cut } from '../../src-main/shared/surfaces/faces.ts'
import { buildSkin, type DrawStyle, type Skin } from './skin.ts'

/** Arrays list the mesh's points. */
export interface Picture {
  /** The points that have a value in this frame. */
  lattice: Lattice
  /** NaN where there is no soil. */
  values: Float32Array
  /** Whether the values have no jump where two soils meet. */
  continuous: boolean
  extremes: Range
  displacement?: Float32Array
  /** The vector field that is drawn as arrows. */
  vectors?: Float32Array
}

export interface Look {
  style: DrawStyle
  cut?: Cut
  /** The factor on the displacement. */
  magnification: number
}

export interface Shape {
  picture: Picture
  look: Look
  skin: Skin
  /** The skin's places, moved by the magnified displacement. */
  positions: Float32Array
}

/** All that one pane shows. */
export interface Drawing {
  shape: Shape
  scale: ColourScale
  /** The size of the vector that gets the longest arrow, in SI. */
  longestVector: number
}

/** A skin lasts while its lattice does, so that a new frame costs only its values. */
const skins = new WeakMap<Lattice, { key: string; skin: Skin }>()

function skinOf(lattice: Lattice, { style, cut }: Look): Skin {
  const key = JSON.stringify([style, cut])
  if (skins.get(lattice)?.key !== key) skins.set(lattice, { key, skin: buildSkin(lattice, style, cut) })
  return skins.get(lattice)!.skin
}

export function shapeOf(picture: Picture, look: Look): Shape {
  const skin = skinOf(picture.lattice, look)
  if (!picture.displacement || look.magnification === 0) return { picture, look, skin, positions: skin.places }
  const { dimension } = picture.lattice.mesh
  const moves = applyWeights(skin.weights(true), picture.displacement, dimension)
  const positions = skin.places.slice()
  for (let corner = 0; corner < positions.length / 3; corner++) {
    for (let a = 0; a < dimension; a++) positions[3 * corner + a] += look.magnification * moves[dimension * corner + a]
  }
  return { picture, look, skin, positions }
}

/** Where places of the undeformed body are drawn; undefined for one outside the soil. */
export function movedPlaces({ picture, look }: Shape, places: number[][]): (number[] | undefined)[] {
  const { lattice, displacement } = picture
  const { dimension } = lattice.mesh
  const weights = weightsAt(lattice, places, true)
  const moves = displacement && applyWeights(weights, displacement, dimension)
  return places.map((place, i) => {
    if (weights.starts[i] === weights.starts[i + 1]) return undefined
    return place.map((value, a) => value + look.magnification * (moves?.[dimension * i + a] ?? 0))
  })
}
