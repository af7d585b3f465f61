/** The tools, and the shapes that their points make. */
import type { Box } from '../../../src-solver/model/schema.ts'
import { faultOf, toSI } from '../../forms/quantity.ts'
import type { Shape } from '../document/add.ts'
import { tidy } from '../../../src-main/shared/text/numbers.ts'
import { boxAround } from './surfaces.ts'

export type ShapeTool = 'box' | 'polygon' | 'circle' | 'sphere'
export type Tool = 'select' | ShapeTool | 'boundary' | 'part' | 'probe'

export interface ToolWords {
  key: string
  /** In 2D and in 3D. */
  names: [string, string] | [undefined, string]
  purpose: string
  /** What to do first, and what next. */
  prompts: string[]
}

const ROUND = ['Click the centre', 'Click a place on the rim']

export const TOOLS: Record<Tool, ToolWords> = {
  select: {
    key: 'V',
    names: ['Select', 'Select'],
    purpose: 'Select and reshape',
    prompts: ['Click to select; drag a grip to reshape'],
  },
  box: {
    key: 'R',
    names: ['Rectangle', 'Box'],
    purpose: 'Draw from corner to corner',
    prompts: ['Click the first corner', 'Click the opposite corner'],
  },
  polygon: {
    key: 'P',
    names: ['Polygon', 'Prism'],
    purpose: 'Draw a polygon, which 3D extrudes along z',
    prompts: ['Click the first vertex', 'Click the next vertex; Enter closes'],
  },
  circle: { key: 'C', names: ['Circle', 'Cylinder'], purpose: 'Draw from centre to rim', prompts: ROUND },
  sphere: { key: 'S', names: [undefined, 'Sphere'], purpose: 'Draw from centre to rim', prompts: ROUND },
  boundary: {
    key: 'B',
    names: ['Edge', 'Face'],
    purpose: 'Make a boundary, for supports, loads and drainage',
    prompts: ['Click a surface to support, load or drain'],
  },
  part: {
    key: 'N',
    names: ['Part', 'Part'],
    purpose: 'Make a boundary of a part of an edge or a face',
    prompts: ['Click the surface where the part begins', 'Click where it ends'],
  },
  probe: {
    key: 'M',
    names: ['Probe', 'Probe'],
    purpose: 'Place a probe',
    prompts: ['Click where histories are to be recorded'],
  },
}

export function isShapeTool(tool: Tool): tool is ShapeTool {
  return ['box', 'polygon', 'circle', 'sphere'].includes(tool)
}

/** Undefined while the points enclose nothing. In 3D a shape runs through the depth of `body`. */
export function shapeThrough(tool: ShapeTool, points: number[][], body: Box): Shape | undefined {
  if (points.length < (tool === 'polygon' ? 3 : 2)) return undefined
  const depth = body.min.length === 3 ? [body.min[2], body.max[2]] : undefined
  const flat = points.map((point) => point.slice(0, 2).map(tidy))
  if (tool === 'polygon') return { polygon: { points: flat, ...(depth && { z: depth }) } }
  if (tool === 'box') {
    const box = boxAround(points)
    if (depth && box.min[2] === box.max[2]) [box.min[2], box.max[2]] = depth
    return box.min.every((low, a) => low < box.max[a]) ? { box } : undefined
  }
  const [centre, rim] = flat
  const radius = Number(Math.hypot(rim[0] - centre[0], rim[1] - centre[1]).toPrecision(6))
  if (radius === 0) return undefined
  if (tool === 'sphere') return { sphere: { centre: points[0], radius } }
  if (!depth) return { circle: { centre, radius } }
  return { cylinder: { from: [...centre, depth[0]], to: [...centre, depth[1]], radius } }
}

/** Reads "12, 3.5", "12 3.5" or "12 cm; 3,5 m". */
export function readPlace(text: string, dimension: number): { place: number[] } | { error: string } {
  const trimmed = text.trim()
  const between = [/;/, /,\s+/, /\s+(?=[-+−.\d])/].find((mark) => mark.test(trimmed)) ?? /,/
  const parts = trimmed.split(between)
  if (parts.length < 2 || parts.length > dimension) {
    return { error: `Type ${dimension === 2 ? 'x and y, such as 12, 3.5' : 'x, y and z, such as 12, 3.5, 0'}` }
  }
  const error = parts.map((part) => faultOf(part, 'length')).find(Boolean)
  return error ? { error } : { place: parts.map((part) => toSI(part, 'length')!) }
}
