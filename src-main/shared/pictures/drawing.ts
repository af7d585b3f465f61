/** One frame of one run, from its values to the corners that are drawn. */
import type { ColourScale } from '../fields/colours.ts'
import type { Mark } from '../fields/marks.ts'
import type { Lattice } from '../sampling/lattice.ts'
import { weightsAt } from '../sampling/sample.ts'
import { applyWeights } from '../sampling/weights.ts'
import type { Cut } from '../surfaces/cut.ts'
import type { DisplayUnit } from '../text/units.ts'
import type { Picture, Sizes } from './picture.ts'
import { buildSkin, type DrawStyle, type Skin } from './skin.ts'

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
  /** That of the legend, in which isolines are round. */
  unit: DisplayUnit
  marks: Mark[]
  sizes: Sizes
}

/** Skins last while their lattice and cut do, so that a new frame costs only its values. */
const skins = new WeakMap<Lattice, { key: string; smooth?: Skin; points?: Skin }>()

function skinOf(lattice: Lattice, { style, cut }: Look): Skin {
  const key = JSON.stringify([cut])
  if (skins.get(lattice)?.key !== key) skins.set(lattice, { key })
  return (skins.get(lattice)![style === 'points' ? 'points' : 'smooth'] ??= buildSkin(lattice, style, cut))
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
