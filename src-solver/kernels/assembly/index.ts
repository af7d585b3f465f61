// WebAssembly has no generic exports, so each kernel is exported once for each precision.
import { cubeGather, cubeGradient } from './cube'
import { differences, springs, thirdDifferences } from './stencil'
import { familyForces, pullSprings, sparse } from './irregular'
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

export function thirdDifferences32(
  out: usize,
  field: usize,
  stiffness: usize,
  step: usize,
  start: i32,
  end: i32,
): void {
  thirdDifferences<f32>(out, field, stiffness, step, start, end)
}

export function thirdDifferences64(
  out: usize,
  field: usize,
  stiffness: usize,
  step: usize,
  start: i32,
  end: i32,
): void {
  thirdDifferences<f64>(out, field, stiffness, step, start, end)
}

export function sparse32(
  out: usize,
  source: usize,
  runs: usize,
  first: i32,
  last: i32,
  adds: bool,
  relative: bool,
): void {
  sparse<f32>(out, source, runs, first, last, adds, relative)
}

export function sparse64(
  out: usize,
  source: usize,
  runs: usize,
  first: i32,
  last: i32,
  adds: bool,
  relative: bool,
): void {
  sparse<f64>(out, source, runs, first, last, adds, relative)
}

export function pullSprings32(values: usize, springs: usize, moduli: usize, factor: f64, first: i32, last: i32): void {
  pullSprings<f32>(values, springs, moduli, factor, first, last)
}

export function pullSprings64(values: usize, springs: usize, moduli: usize, factor: f64, first: i32, last: i32): void {
  pullSprings<f64>(values, springs, moduli, factor, first, last)
}

export function familyForces32(
  forces: usize,
  field: usize,
  stiffness: usize,
  scratch: usize,
  runs: usize,
  first: i32,
  last: i32,
): void {
  familyForces<f32>(forces, field, stiffness, scratch, runs, first, last)
}

export function familyForces64(
  forces: usize,
  field: usize,
  stiffness: usize,
  scratch: usize,
  runs: usize,
  first: i32,
  last: i32,
): void {
  familyForces<f64>(forces, field, stiffness, scratch, runs, first, last)
}
