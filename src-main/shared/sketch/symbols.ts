import type { Condition } from '../../../src-solver/model/schema.ts'
import type { Pixel } from './camera.ts'
import type { Piece } from './edges.ts'

export interface ConditionSymbol {
  kind: 'support' | 'load' | 'water'
  /** For an SVG path. */
  path: string
}

/** A place `distance` pixels outside a piece, at the fraction `t` of its length. */
function outside({ from, to, outward }: Piece, t: number, distance: number): Pixel {
  return [0, 1].map((a) => from[a] + t * (to[a] - from[a]) + distance * outward[a]) as Pixel
}

export function line(piece: Piece, distance: number): string {
  return `M${outside(piece, 0, distance)}L${outside(piece, 1, distance)}`
}

function hatching(piece: Piece, size: number): string {
  const [x, y] = piece.outward.map((component) => 0.55 * size * component)
  return [0.25, 0.75].map((t) => `M${outside(piece, t, 0)}l${x - y},${y + x}`).join('') + line(piece, 0)
}

function roller(piece: Piece, size: number): string {
  const radius = size / 4
  const [x, y] = outside(piece, 0.5, radius + 0.5)
  const half = (dx: number): string => `a${radius},${radius} 0 1 0 ${dx},0`
  return `M${x - radius},${y}${half(2 * radius)}${half(-2 * radius)}${line(piece, 2 * radius + 1)}`
}

/** A piston in an open cylinder. */
function dashpot(piece: Piece, size: number): string {
  const at = (t: number, distance: number): Pixel => outside(piece, t, distance * size)
  const cylinder = `M${at(0.25, 0.3)}L${at(0.25, 0.75)}L${at(0.75, 0.75)}L${at(0.75, 0.3)}M${at(0.5, 0.75)}L${at(0.5, 1)}`
  return `M${at(0.5, 0)}L${at(0.5, 0.52)}M${at(0.38, 0.52)}L${at(0.62, 0.52)}${cylinder}`
}

/** An arrow that lies wholly outside the soil, whichever way it points. */
function arrow(piece: Piece, direction: number[], size: number): string {
  const norm = Math.hypot(...direction)
  if (norm === 0) return ''
  const [x, y] = direction.map((component) => component / norm)
  const across = Math.abs(x * piece.outward[0] + y * piece.outward[1])
  const half = size * (0.35 + 0.55 * across)
  const [cx, cy] = outside(piece, 0.5, half * across + 2 + 3 * (1 - across))
  const tip = [cx + half * x, cy + half * y]
  const barb = (side: number): string =>
    `M${tip}l${size * (-0.4 * x + 0.2 * side * y)},${size * (-0.4 * y - 0.2 * side * x)}`
  return `M${cx - half * x},${cy - half * y}L${tip}${barb(1)}${barb(-1)}`
}

/**
 * The usual drawing of a condition along its boundary. `size` is a piece's length in pixels, and `onScreen` turns a
 * direction in the model into one on the screen.
 */
export function symbolOf(
  condition: Condition,
  pieces: Piece[],
  size: number,
  onScreen: (direction: number[]) => number[] = ([x, y]) => [x, -y],
): ConditionSymbol {
  const drawn = (kind: ConditionSymbol['kind'], draw: (piece: Piece) => string) => ({
    kind,
    path: pieces.map(draw).join(''),
  })
  const inward = (piece: Piece, value: number): number[] => piece.outward.map((component) => -value * component)
  switch (condition.type) {
    case 'fixed':
      return drawn('support', (piece) => hatching(piece, size))
    case 'roller':
      return drawn('support', (piece) => roller(piece, size))
    case 'drained':
      return drawn('water', (piece) => line(piece, 0))
    case 'water':
      return drawn('water', (piece) => line(piece, 0) + line(piece, size / 3))
    case 'absorbing':
      return drawn('support', (piece) => dashpot(piece, size))
    case 'compliant':
      return drawn('load', (piece) => dashpot(piece, size))
    case 'flux':
      return drawn('water', (piece) => arrow(piece, inward(piece, condition.value), size))
    case 'pressure':
      return drawn('load', (piece) => arrow(piece, inward(piece, condition.value), size))
    default: {
      const direction = onScreen([condition.x ?? 0, condition.y ?? 0, condition.z ?? 0])
      const held = condition.type !== 'traction' && !direction.some(Boolean)
      if (!held) return drawn('load', (piece) => arrow(piece, direction, size))
      const both = condition.x !== undefined && condition.y !== undefined
      return drawn('support', (piece) => (both ? hatching : roller)(piece, size))
    }
  }
}
