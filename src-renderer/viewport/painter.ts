import vtkRenderer from '@kitware/vtk.js/Rendering/Core/Renderer'
import vtkRenderWindow from '@kitware/vtk.js/Rendering/Core/RenderWindow'
import vtkOpenGLRenderWindow from '@kitware/vtk.js/Rendering/OpenGL/RenderWindow'
import { createBody, type Body } from './body.ts'
import { basisOf, type Camera, type Size, type Vector } from '../../src-main/shared/sketch/camera.ts'
import type { Drawing } from '../../src-main/shared/pictures/drawing.ts'

/** One WebGL context off the screen, which draws every pane and every exported figure in turn. */
export interface Painter {
  canvas: HTMLCanvasElement
  /** Leaves a picture of `ratio` pixels to one of `size` on `canvas`. Each `slot` keeps its buffers between calls. */
  render(slot: number, drawing: Drawing, camera: Camera, size: Size, ratio: number): void
  dispose(): void
}

function vector(component: (axis: number) => number): Vector {
  return [0, 1, 2].map((axis) => component(axis) || 0) as Vector
}

function aim(renderer: vtkRenderer, { shape }: Drawing, camera: Camera, { height }: Size): void {
  const { up, back } = basisOf(camera)
  const focus = vector((a) => (camera.focus[a] - shape.picture.lattice.mesh.origin[a]) * camera.stretch[a])
  const bounds = renderer.computeVisiblePropBounds()
  const distance = 2 * (Math.hypot(...bounds) + Math.hypot(...focus))
  const eye = renderer.getActiveCamera()
  eye.setParallelProjection(true)
  eye.setParallelScale(height / 2 / camera.pixelsPerMetre)
  eye.setPosition(...vector((a) => focus[a] + distance * back[a]))
  eye.setFocalPoint(...focus)
  eye.setViewUp(...up)
  eye.setClippingRange(0.25 * distance, 1.75 * distance)
}

/** Undefined where the machine has no WebGL 2. */
export function createPainter(antialias: boolean): Painter | undefined {
  const view = vtkOpenGLRenderWindow.newInstance()
  const canvas = view.getCanvas()!
  const context = canvas.getContext('webgl2', { antialias })
  if (!context) {
    view.delete()
    return undefined
  }
  const renderer = vtkRenderer.newInstance()
  renderer.setBackground([0, 0, 0, 0])
  const renderWindow = vtkRenderWindow.newInstance()
  renderWindow.addRenderer(renderer)
  renderWindow.addView(view)
  const bodies = new Map<number, Body>()

  function bodyAt(slot: number): Body {
    if (!bodies.has(slot)) renderer.addActor(bodies.set(slot, createBody()).get(slot)!.actor)
    return bodies.get(slot)!
  }

  return {
    canvas,
    render(slot, drawing, camera, size, ratio) {
      const body = bodyAt(slot)
      body.show(drawing)
      body.actor.setScale(...vector((a) => camera.stretch[a] ?? 1))
      for (const other of bodies.values()) other.actor.setVisibility(other === body)
      aim(renderer, drawing, camera, size)
      const [width, height] = [Math.round(size.width * ratio), Math.round(size.height * ratio)]
      view.setSize(width, height)
      renderWindow.render()
      if (!context.isContextLost() && (context.drawingBufferWidth < width || context.drawingBufferHeight < height)) {
        throw new Error(`The graphics card cannot draw ${width} × ${height} pixels; lower the size or the DPI.`)
      }
    },
    dispose() {
      renderWindow.removeView(view)
      for (const object of [view, renderer, renderWindow]) object.delete()
      for (const body of bodies.values()) body.dispose()
      // Browsers allow only a few contexts, and would keep this one's memory until it is collected.
      context.getExtension('WEBGL_lose_context')?.loseContext()
    },
  }
}
