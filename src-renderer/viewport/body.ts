import '@kitware/vtk.js/Rendering/OpenGL/Profiles/Geometry'
import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray'
import vtkImageData from '@kitware/vtk.js/Common/DataModel/ImageData'
import vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData'
import vtkActor from '@kitware/vtk.js/Rendering/Core/Actor'
import vtkMapper from '@kitware/vtk.js/Rendering/Core/Mapper'
import vtkTexture from '@kitware/vtk.js/Rendering/Core/Texture'
import type { vtkObject } from '@kitware/vtk.js/interfaces'
import { colourOf } from '../../src-main/shared/fields/colours.ts'
import { applyWeights } from '../../src-main/shared/sampling/weights.ts'
import type { Drawing } from '../../src-main/shared/pictures/drawing.ts'

/** A pane's surface as a vtk.js actor, in metres from the mesh's origin. */
export interface Body {
  actor: vtkActor
  /** Does nothing for the drawing that it already has. */
  show(drawing: Drawing): void
  dispose(): void
}

/** Enough for the edge of a band to lie within a pixel of its isoline. */
const LEVELS = 2048

/** vtk.js lists each polygon as its number of corners, then the corners. */
function polygonsOf(tiles: Uint32Array): Uint32Array {
  const polygons = new Uint32Array((5 * tiles.length) / 4).fill(4)
  for (let i = 0; i < tiles.length; i++) polygons[i + (i >> 2) + 1] = tiles[i]
  return polygons
}

/** Each corner's place in the range. Values are blended across a face, not colours, so every colour is the legend's. */
function levelsOf({ shape, scale }: Drawing): Float32Array {
  const values = applyWeights(shape.skin.weights(shape.picture.continuous), shape.picture.values)
  const [low, high] = scale.range
  const levels = new Float32Array(2 * values.length)
  for (let i = 0; i < values.length; i++) levels[2 * i] = high > low ? (values[i] - low) / (high - low) : 0
  return levels
}

export function createBody(): Body {
  const surface = vtkPolyData.newInstance()
  const levels = vtkDataArray.newInstance({ numberOfComponents: 2, values: new Float32Array(2) })
  surface.getPointData().setTCoords(levels)
  const texels = new Uint8Array(4 * LEVELS).fill(255)
  const image = vtkImageData.newInstance()
  image.setDimensions(LEVELS, 1, 1)
  image.getPointData().setScalars(vtkDataArray.newInstance({ numberOfComponents: 4, values: texels }))
  // The package's types leave out that a texture is a vtkObject.
  const texture = vtkTexture.newInstance({ interpolate: false, edgeClamp: true, resizable: true }) as vtkTexture &
    vtkObject
  texture.setInputData(image)
  const mapper = vtkMapper.newInstance({ scalarVisibility: false })
  mapper.setInputData(surface)
  const actor = vtkActor.newInstance()
  actor.setMapper(mapper)
  actor.addTexture(texture)
  actor.setForceOpaque(true)
  let shown: Drawing | undefined

  function show(drawing: Drawing): void {
    if (drawing === shown) return
    const { shape, scale } = drawing
    if (shape.skin !== shown?.shape.skin) surface.getPolys().setData(polygonsOf(shape.skin.tiles))
    surface.getPoints().setData(shape.positions, 3)
    levels.setData(levelsOf(drawing), 2)
    surface.modified()
    const [low, high] = scale.range
    for (let i = 0; i < LEVELS; i++) texels.set(colourOf(low + ((high - low) * (i + 0.5)) / LEVELS, scale), 4 * i)
    texture.modified()
    // Shading is slight, so that the colours can still be read against the legend.
    const lighting = !shape.skin.flat
    actor.getProperty().set({ lighting, ambient: lighting ? 0.78 : 0, diffuse: lighting ? 0.25 : 1 })
    shown = drawing
  }

  return { actor, show, dispose: () => [actor, mapper, texture, image, surface].forEach((object) => object.delete()) }
}
