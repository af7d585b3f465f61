import '@kitware/vtk.js/Rendering/OpenGL/Profiles/Geometry'
import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray'
import vtkImageData from '@kitware/vtk.js/Common/DataModel/ImageData'
import vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData'
import vtkActor from '@kitware/vtk.js/Rendering/Core/Actor'
import vtkMapper from '@kitware/vtk.js/Rendering/Core/Mapper'
import vtkTexture from '@kitware/vtk.js/Rendering/Core/Texture'
import type { vtkObject } from '@kitware/vtk.js/interfaces'
import type { Mesh } from '../../src-solver/protocol.ts'
import { buildAtlas } from './atlas.ts'
import { paint, type ColourScale } from './colours.ts'

/** A run's cells as a vtk.js actor, in cells from the lattice's origin. */
export interface Body {
  actor: vtkActor
  colour(values: Float32Array, scale: ColourScale): void
  dispose(): void
}

export function createBody(mesh: Mesh): Body {
  const atlas = buildAtlas(mesh)
  const quads = atlas.corners.length / 12
  const surface = vtkPolyData.newInstance()
  surface.getPoints().setData(atlas.corners, 3)
  // vtk.js lists each polygon as its number of corners, then the corners.
  const entry = (_: unknown, i: number): number => (i % 5 === 0 ? 4 : i - Math.floor(i / 5) - 1)
  surface.getPolys().setData(Uint32Array.from({ length: 5 * quads }, entry))
  surface
    .getPointData()
    .setTCoords(vtkDataArray.newInstance({ numberOfComponents: 2, values: atlas.textureCoordinates }))

  const texels = new Uint8Array(4 * atlas.points.length).fill(255)
  const image = vtkImageData.newInstance()
  image.setDimensions(atlas.width, atlas.height, 1)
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
  // Shading is slight, so that the colours can still be read against the legend.
  actor.getProperty().set(mesh.dimension === 2 ? { lighting: false } : { ambient: 0.7, diffuse: 0.35 })

  return {
    actor,
    colour(values, scale) {
      paint(texels, atlas.points, values, scale)
      texture.modified()
    },
    dispose() {
      for (const object of [actor, mapper, texture, image, surface]) object.delete()
    },
  }
}
