import '@kitware/vtk.js/Rendering/OpenGL/Profiles/Geometry'
import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray'
import vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData'
import vtkActor from '@kitware/vtk.js/Rendering/Core/Actor'
import vtkMapper from '@kitware/vtk.js/Rendering/Core/Mapper'
import vtkRenderer from '@kitware/vtk.js/Rendering/Core/Renderer'
import vtkRenderWindow from '@kitware/vtk.js/Rendering/Core/RenderWindow'
import vtkOpenGLRenderWindow from '@kitware/vtk.js/Rendering/OpenGL/RenderWindow'
import type { Grid } from '../../../src-solver/lattice/grid.ts'
import { basisOf, type Camera, type Size, type Vector } from '../../../src-main/shared/sketch/camera.ts'
import type { Painted } from './paint.ts'

export interface LatticeScene {
  setSurface(surface: Painted): void
  setDots(dots: Float32Array): void
  /** Without a grid the picture is empty. */
  draw(grid: Grid | undefined, camera: Camera, size: Size): void
  dispose(): void
}

/** The spacing, in pixels, from which single points can be told apart. */
const LEAST_DOT_SPACING = 4.5

function createLayer(): { actor: vtkActor; data: vtkPolyData; dispose(): void } {
  const [data, mapper, actor] = [vtkPolyData.newInstance(), vtkMapper.newInstance(), vtkActor.newInstance()]
  mapper.setColorModeToDirectScalars()
  mapper.setInputData(data)
  actor.setMapper(mapper)
  actor.getProperty().setLighting(false)
  return { actor, data, dispose: () => [actor, mapper, data].forEach((object) => object.delete()) }
}

/** One cell of all the points. vtk.js lists a cell as its number of points, then the points. */
function cloudOf(count: number): Uint32Array {
  return new Uint32Array(count + 1).map((_, i) => (i === 0 ? count : i - 1))
}

/** Aims at a lattice that is drawn in cells from its origin, which keeps site coordinates out of single precision. */
function aim(renderer: vtkRenderer, { origin, counts, spacing }: Grid, camera: Camera, height: number): void {
  const { up, back } = basisOf(camera)
  const scale = [0, 1, 2].map((a) => camera.stretch[a] ?? 1) as Vector
  const focus = scale.map((factor, a) => (factor * (camera.focus[a] - origin[a])) / spacing || 0) as Vector
  const reach = Math.hypot(...focus) + Math.hypot(...counts.map((count, a) => (count + 2) * scale[a]))
  for (const actor of renderer.getActors() as vtkActor[]) actor.setScale(...scale)
  renderer.getActiveCamera().set({
    parallelProjection: true,
    parallelScale: height / (2 * camera.pixelsPerMetre * spacing),
    clippingRange: [reach, 3 * reach],
    viewUp: up,
  })
  renderer.getActiveCamera().setPosition(...(focus.map((value, a) => value + 2 * reach * back[a]) as Vector))
  renderer.getActiveCamera().setFocalPoint(...focus)
}

/** One WebGL canvas for as long as the editor is open; undefined where the machine has no WebGL 2. */
export function createLatticeScene(container: HTMLElement): LatticeScene | undefined {
  const view = vtkOpenGLRenderWindow.newInstance()
  const context = view.getCanvas()?.getContext('webgl2', { antialias: false })
  if (!context) return void view.delete()
  const [surface, dots] = [createLayer(), createLayer()]
  dots.actor.getProperty().setColor(0.2, 0.2, 0.2)
  const renderer = vtkRenderer.newInstance()
  renderer.setBackground([0, 0, 0, 0])
  for (const { actor } of [surface, dots]) renderer.addActor(actor)
  const renderWindow = vtkRenderWindow.newInstance()
  renderWindow.addRenderer(renderer)
  renderWindow.addView(view)
  view.setContainer(container)

  return {
    setSurface({ corners, colours, polygons }) {
      surface.data.getPoints().setData(corners, 3)
      surface.data.getPolys().setData(polygons)
      surface.data.getPointData().setScalars(vtkDataArray.newInstance({ numberOfComponents: 3, values: colours }))
      surface.data.modified()
    },
    setDots(places) {
      dots.data.getPoints().setData(places, 3)
      dots.data.getVerts().setData(cloudOf(places.length / 3))
      dots.data.modified()
    },
    draw(grid, camera, { width, height }) {
      const gap = (grid?.spacing ?? 0) * camera.pixelsPerMetre
      surface.actor.setVisibility(!!grid)
      dots.actor.setVisibility(gap >= LEAST_DOT_SPACING && dots.data.getNumberOfPoints() > 0)
      dots.actor.getProperty().setPointSize(devicePixelRatio * (gap < 10 ? 1 : gap < 30 ? 2 : 3))
      if (grid) aim(renderer, grid, camera, height)
      view.setSize(Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio))
      renderWindow.render()
    },
    dispose() {
      renderWindow.removeView(view)
      for (const layer of [surface, dots]) layer.dispose()
      for (const object of [view, renderer, renderWindow]) object.delete()
      // Browsers allow only a few contexts at a time.
      context.getExtension('WEBGL_lose_context')?.loseContext()
    },
  }
}
