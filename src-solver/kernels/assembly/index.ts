// WebAssembly has no generic exports, so each kernel is exported once for each precision.
import { cubeGather, cubeGradient } from './cube'
import { differences, springs } from './stencil'
import { collectForces, copyRuns, listedForces, listedGradient } from './irregular'
import { products } from './products'
import { combine, dot } from './vectors'

export { transfer } from './transfer'
export { addWidened, narrow, wideDot } from './vectors'

export function differences32(
  out: usize,
  field: usize,
  table: usize,
  count: i32,
  add: bool,
  start: i32,
  end: i32,
): void {
  differences<f32>(out, field, table, count, add, start, end)
}

export function differences64(
  out: usize,
  field: usize,
  table: usize,
  count: i32,
  add: bool,
  start: i32,
  end: i32,
): void {
  differences<f64>(out, field, table, count, add, start, end)
}

export function springs32(
  out: usize,
  field: usize,
  stiffness: usize,
  table: usize,
  count: i32,
  add: bool,
  start: i32,
  end: i32,
): void {
  springs<f32>(out, field, stiffness, table, count, add, start, end)
}

export function springs64(
  out: usize,
  field: usize,
  stiffness: usize,
  table: usize,
  count: i32,
  add: bool,
  start: i32,
  end: i32,
): void {
  springs<f64>(out, field, stiffness, table, count, add, start, end)
}

export function listedGradient32(
  out: usize,
  pitch: usize,
  dimension: i32,
  field: usize,
  points: usize,
  bonds: usize,
  first: i32,
  last: i32,
): void {
  listedGradient<f32>(out, pitch, dimension, field, points, bonds, first, last)
}

export function listedGradient64(
  out: usize,
  pitch: usize,
  dimension: i32,
  field: usize,
  points: usize,
  bonds: usize,
  first: i32,
  last: i32,
): void {
  listedGradient<f64>(out, pitch, dimension, field, points, bonds, first, last)
}

export function listedForces32(
  forces: usize,
  bondCount: i32,
  flux: usize,
  fluxPitch: usize,
  gradient: usize,
  pitch: usize,
  dimension: i32,
  field: usize,
  stiffness: usize,
  spacing: f64,
  points: usize,
  bonds: usize,
  first: i32,
  last: i32,
): void {
  listedForces<f32>(
    forces,
    bondCount,
    flux,
    fluxPitch,
    gradient,
    pitch,
    dimension,
    field,
    stiffness,
    spacing,
    points,
    bonds,
    first,
    last,
  )
}

export function listedForces64(
  forces: usize,
  bondCount: i32,
  flux: usize,
  fluxPitch: usize,
  gradient: usize,
  pitch: usize,
  dimension: i32,
  field: usize,
  stiffness: usize,
  spacing: f64,
  points: usize,
  bonds: usize,
  first: i32,
  last: i32,
): void {
  listedForces<f64>(
    forces,
    bondCount,
    flux,
    fluxPitch,
    gradient,
    pitch,
    dimension,
    field,
    stiffness,
    spacing,
    points,
    bonds,
    first,
    last,
  )
}

export function collectForces32(
  out: usize,
  forces: usize,
  targets: usize,
  sources: usize,
  first: i32,
  last: i32,
): void {
  collectForces<f32>(out, forces, targets, sources, first, last)
}

export function collectForces64(
  out: usize,
  forces: usize,
  targets: usize,
  sources: usize,
  first: i32,
  last: i32,
): void {
  collectForces<f64>(out, forces, targets, sources, first, last)
}

export function copyRuns32(out: usize, source: usize, runs: usize, first: i32, last: i32): void {
  copyRuns<f32>(out, source, runs, first, last)
}

export function copyRuns64(out: usize, source: usize, runs: usize, first: i32, last: i32): void {
  copyRuns<f64>(out, source, runs, first, last)
}

export function products32(
  program: usize,
  programEnd: usize,
  start: i32,
  end: i32,
  x: usize,
  y: usize,
  z: usize,
): void {
  products<f32>(program, programEnd, start, end, x, y, z)
}

export function products64(
  program: usize,
  programEnd: usize,
  start: i32,
  end: i32,
  x: usize,
  y: usize,
  z: usize,
): void {
  products<f64>(program, programEnd, start, end, x, y, z)
}

export function combine32(out: usize, a: f32, x: usize, b: f32, y: usize, count: i32): void {
  combine<f32>(out, a, x, b, y, count)
}

export function combine64(out: usize, a: f64, x: usize, b: f64, y: usize, count: i32): void {
  combine<f64>(out, a, x, b, y, count)
}

export function dot32(x: usize, y: usize, count: i32): f64 {
  return dot<f32>(x, y, count)
}

export function dot64(x: usize, y: usize, count: i32): f64 {
  return dot<f64>(x, y, count)
}

export function cubeGradient32(
  x: usize,
  y: usize,
  z: usize,
  field: usize,
  row: usize,
  layer: usize,
  weight: f32,
  start: i32,
  end: i32,
): void {
  cubeGradient<f32>(x, y, z, field, row, layer, weight, start, end)
}

export function cubeGradient64(
  x: usize,
  y: usize,
  z: usize,
  field: usize,
  row: usize,
  layer: usize,
  weight: f64,
  start: i32,
  end: i32,
): void {
  cubeGradient<f64>(x, y, z, field, row, layer, weight, start, end)
}

export function cubeGather32(
  out: usize,
  field: usize,
  stiffness: usize,
  x: usize,
  y: usize,
  z: usize,
  row: usize,
  layer: usize,
  scratch: usize,
  adds: bool,
  start: i32,
  end: i32,
): void {
  cubeGather<f32>(out, field, stiffness, x, y, z, row, layer, scratch, adds, start, end)
}

export function cubeGather64(
  out: usize,
  field: usize,
  stiffness: usize,
  x: usize,
  y: usize,
  z: usize,
  row: usize,
  layer: usize,
  scratch: usize,
  adds: bool,
  start: i32,
  end: i32,
): void {
  cubeGather<f64>(out, field, stiffness, x, y, z, row, layer, scratch, adds, start, end)
}
