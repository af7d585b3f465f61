import vtkRenderer from '@kitware/vtk.js/Rendering/Core/Renderer'
import vtkRenderWindow from '@kitware/vtk.js/Rendering/Core/RenderWindow'
import vtkOpenGLRenderWindow from '@kitware/vtk.js/Rendering/OpenGL/RenderWindow'
import type { Mesh } from '../../src-solver/protocol.ts'
import { createBody, type Body } from './body.ts'
import { extents, meshBounds } from './bounds.ts'
import { basisOf, type Camera, type Size, type Vector } from './camera.ts'

export interface Scene {
  colour: Body['colour']
  draw(camera: Camera, size: Size): void
  dispose(): void
}

function vector(component: (axis: number) => number): Vector {
  return [0, 1, 2].map((axis) => component(axis) || 0) as Vector
}

/** A WebGL canvas in `container` that shows one mesh; undefined where the machine has no WebGL 2. */
export function createScene(container: HTMLElement, mesh: Mesh): Scene | undefined {
  const view = vtkOpenGLRenderWindow.newInstance()
  const context = view.getCanvas()?.getContext('webgl2', { antialias: mesh.dimension === 3 })
  if (!context) {
    view.delete()
    return undefined
  }
  const body = createBody(mesh)
  const renderer = vtkRenderer.newInstance()
  renderer.setBackground([0, 0, 0, 0])
  const renderWindow = vtkRenderWindow.newInstance()
  renderer.addActor(body.actor)
  renderWindow.addRenderer(renderer)
  renderWindow.addView(view)
  view.setContainer(container)

  return {
    colour: body.colour,
    draw(camera, { width, height }) {
      const { up, back } = basisOf(camera)
      // The lattice's origin is the scene's, which keeps site coordinates out of single precision.
      const focus = vector((a) => (camera.focus[a] - mesh.origin[a]) * camera.stretch[a])
      const diagonal = Math.hypot(...extents(meshBounds(mesh)).map((size, a) => size * camera.stretch[a]))
      const distance = 2 * (diagonal + Math.hypot(...focus))
      body.actor.setScale(...vector((a) => mesh.spacing * (camera.stretch[a] ?? 1)))
      const eye = renderer.getActiveCamera()
      eye.setParallelProjection(true)
      eye.setParallelScale(height / 2 / camera.pixelsPerMetre)
      eye.setPosition(...vector((a) => focus[a] + distance * back[a]))
      eye.setFocalPoint(...focus)
      eye.setViewUp(...up)
      eye.setClippingRange(0.25 * distance, 1.75 * distance)
      view.setSize(Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio))
      renderWindow.render()
    },
    dispose() {
      renderWindow.removeView(view)
      for (const object of [view, renderer, renderWindow]) object.delete()
      body.dispose()
      // Browsers allow only a few contexts, and would keep this one's memory until it is collected.
      context.getExtension('WEBGL_lose_context')?.loseContext()
    },
  }
}
