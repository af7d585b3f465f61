import { piecesOf } from '../../../src-main/shared/sketch/edges.ts'
import { hasSoil, regionFinder } from '../../../src-main/shared/sketch/outline.ts'
import { hasShape } from '../../../src-main/shared/sketch/staged.ts'
import type { Pixel } from '../../../src-main/shared/sketch/camera.ts'
import { sameJson, type Selection } from '../draft/draft.ts'
import { useEditor } from '../document/store.ts'
import { hitAt, onPlane, unproject, type Hit } from './rays.ts'
import { snap, snapToGrid } from './snap.ts'
import { nearestOn, pickEdge, pickFace, REACH, type SurfacePick } from './surfaces.ts'
import type { View } from './view.ts'

/** What lies under a pixel. */
export interface Picking {
  /** In the plane at `z`, by default the body's front. `except` is the number of a region not to snap to. */
  place(pixel: Pixel, z?: number, except?: number): number[] | undefined
  point(pixel: Pixel): Hit | undefined
  surface(pixel: Pixel): SurfacePick | undefined
  /** The surface at a typed place. */
  surfaceAt(place: number[]): SurfacePick | undefined
  item(pixel: Pixel): Selection | undefined
}

export function usePicking(view: View, snapping: () => boolean): Picking {
  const editor = useEditor()
  const { camera, size, staged, lattice, steps, toPixel } = view
  const gapTo = (place: number[], pixel: Pixel): number => nearestOn([place, place], pixel, toPixel).gap
  /** Without snapping a place is still no finer than a pixel can tell. */
  const grid = (): number[] => steps.value.map((step) => (snapping() ? step : step / 100))

  function place(pixel: Pixel, z: number = view.bounds.value.max[2], except?: number): number[] | undefined {
    const exact = onPlane(camera.value, size.value, pixel, z)
    const others = editor.drawable.regions.filter((region, i) => i !== except && hasShape(region))
    return exact && snap(exact, snapping() ? others : [], toPixel, grid())
  }

  function point(pixel: Pixel): Hit | undefined {
    return lattice.value && hitAt(lattice.value, camera.value, size.value, pixel)
  }

  function surface(pixel: Pixel): SurfacePick | undefined {
    if (!hasSoil(staged.value)) return undefined
    if (editor.dimension === 2) return pickEdge(staged.value, pixel, toPixel, grid())
    const hit = point(pixel)
    const found = hit && pickFace(staged.value, hit.place, [hit.axis])
    if (!found) return undefined
    const snapped = pickFace(staged.value, snapToGrid(hit.place, grid()), [hit.axis])
    return sameJson(snapped?.boundary, found.boundary) ? snapped : found
  }

  function surfaceAt(at: number[]): SurfacePick | undefined {
    if (!hasSoil(staged.value)) return undefined
    if (editor.dimension === 2) return pickEdge(staged.value, toPixel(at), toPixel, [0, 0])
    const found = [1, 0, 2].flatMap((axis) => pickFace(staged.value, at, [axis]) ?? [])
    const gap = ({ place: other }: SurfacePick): number => Math.hypot(...other.map((value, a) => value - at[a]))
    return found.sort((a, b) => gap(a) - gap(b))[0]
  }

  /** Of boundaries that overlap, the shortest, which could not be reached otherwise. */
  function boundaryAt(pixel: Pixel): string | undefined {
    const near = Object.entries(staged.value.boundaries).flatMap(([name, boundary]) => {
      const pieces = piecesOf(staged.value, boundary, toPixel, REACH, view.visible.value)
      const touched = pieces.some(({ from, to }) => nearestOn([from, to], pixel, (at) => at as Pixel).gap <= REACH)
      return touched ? [{ name, length: pieces.length }] : []
    })
    return near.sort((a, b) => a.length - b.length)[0]?.name
  }

  function regionAt(pixel: Pixel): number | undefined {
    if (editor.dimension === 3) return point(pixel)?.region
    const region = regionFinder(staged.value.regions)(unproject(camera.value, size.value, pixel))
    return region && Number(region.name)
  }

  function item(pixel: Pixel): Selection | undefined {
    const probe = Object.entries(editor.drawable.probes).find(([, at]) => gapTo(at, pixel) <= REACH)
    if (probe) return ['probes', probe[0]]
    const boundary = editor.dimension === 2 && hasSoil(staged.value) ? boundaryAt(pixel) : undefined
    if (boundary) return ['boundaries', boundary]
    const region = regionAt(pixel)
    return region === undefined ? undefined : ['regions', region]
  }

  return { place, point, surface, surfaceAt, item }
}
