// WebAssembly has no generic exports. So a kernel's first parameter says whether its numbers are of single precision.
import * as cube from './cube'
import * as diamond from './diamond'
import * as irregular from './irregular'
import * as pointwise from './products'
import * as stencil from './stencil'
import * as vectors from './vectors'

export { transfer } from './transfer'
export { addWidened, enclose, narrow, wideDot } from './vectors'

export function differences(
  single: bool,
  out: usize,
  field: usize,
  table: usize,
  count: i32,
  add: bool,
  start: i32,
  end: i32,
): void {
  if (single) stencil.differences<f32>(out, field, table, count, add, start, end)
  else stencil.differences<f64>(out, field, table, count, add, start, end)
}

export function springs(
  single: bool,
  out: usize,
  field: usize,
  stiffness: usize,
  table: usize,
  count: i32,
  add: bool,
  start: i32,
  end: i32,
): void {
  if (single) stencil.springs<f32>(out, field, stiffness, table, count, add, start, end)
  else stencil.springs<f64>(out, field, stiffness, table, count, add, start, end)
}

export function products(
  single: bool,
  program: usize,
  programEnd: usize,
  start: i32,
  end: i32,
  x: usize,
  y: usize,
  z: usize,
): void {
  if (single) pointwise.products<f32>(program, programEnd, start, end, x, y, z)
  else pointwise.products<f64>(program, programEnd, start, end, x, y, z)
}

export function combine(single: bool, out: usize, a: f64, x: usize, b: f64, y: usize, count: i32): void {
  if (single) vectors.combine<f32>(out, <f32>a, x, <f32>b, y, count)
  else vectors.combine<f64>(out, a, x, b, y, count)
}

export function dot(single: bool, x: usize, y: usize, count: i32): f64 {
  return single ? vectors.dot<f32>(x, y, count) : vectors.dot<f64>(x, y, count)
}

export function cubeGradient(
  single: bool,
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
  if (single) cube.cubeGradient<f32>(x, y, z, field, row, layer, <f32>weight, start, end)
  else cube.cubeGradient<f64>(x, y, z, field, row, layer, weight, start, end)
}

export function cubeGather(
  single: bool,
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
  if (single) cube.cubeGather<f32>(out, field, stiffness, x, y, z, row, layer, scratch, adds, start, end)
  else cube.cubeGather<f64>(out, field, stiffness, x, y, z, row, layer, scratch, adds, start, end)
}

export function thirdDifferences(
  single: bool,
  out: usize,
  field: usize,
  stiffness: usize,
  step: usize,
  start: i32,
  end: i32,
): void {
  if (single) stencil.thirdDifferences<f32>(out, field, stiffness, step, start, end)
  else stencil.thirdDifferences<f64>(out, field, stiffness, step, start, end)
}

export function sparse(
  single: bool,
  out: usize,
  source: usize,
  runs: usize,
  first: i32,
  last: i32,
  adds: bool,
  relative: bool,
): void {
  if (single) irregular.sparse<f32>(out, source, runs, first, last, adds, relative)
  else irregular.sparse<f64>(out, source, runs, first, last, adds, relative)
}

export function pullSprings(
  single: bool,
  values: usize,
  springs: usize,
  moduli: usize,
  factor: f64,
  first: i32,
  last: i32,
): void {
  if (single) irregular.pullSprings<f32>(values, springs, moduli, factor, first, last)
  else irregular.pullSprings<f64>(values, springs, moduli, factor, first, last)
}

export function familyForces(
  single: bool,
  forces: usize,
  field: usize,
  stiffness: usize,
  scratch: usize,
  runs: usize,
  first: i32,
  last: i32,
): void {
  if (single) irregular.familyForces<f32>(forces, field, stiffness, scratch, runs, first, last)
  else irregular.familyForces<f64>(forces, field, stiffness, scratch, runs, first, last)
}

export function diamondGradient(
  single: bool,
  x: usize,
  y: usize,
  field: usize,
  row: usize,
  weight: f64,
  start: i32,
  end: i32,
): void {
  if (single) diamond.diamondGradient<f32>(x, y, field, row, <f32>weight, start, end)
  else diamond.diamondGradient<f64>(x, y, field, row, weight, start, end)
}
