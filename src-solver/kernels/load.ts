import { readFileSync } from 'node:fs'

/** The size of a number in bytes: single precision serves the linear solves, double the residual. */
export type Precision = 4 | 8
/** A byte offset in the shared memory. */
export type Address = number

const GENERIC = [
  'differences',
  'springs',
  'diamondGradient',
  'cubeGradient',
  'cubeGather',
  'thirdDifferences',
  'sparse',
  'pullSprings',
  'familyForces',
  'products',
  'combine',
  'dot',
] as const

/** The files in `assembly/` give each kernel's parameters. */
type Kernel = (...parameters: number[]) => number

export type Kernels = Record<(typeof GENERIC)[number] | 'transfer' | 'narrow' | 'addWidened' | 'wideDot', Kernel>

let compiled: WebAssembly.Module | undefined

export function loadKernels(memory: WebAssembly.Memory): Record<Precision, Kernels> {
  compiled ??= new WebAssembly.Module(readFileSync(new URL('./kernels.wasm', import.meta.url)))
  const exports = new WebAssembly.Instance(compiled, { env: { memory } }).exports as Record<string, Kernel>
  const { transfer, narrow, addWidened, wideDot } = exports
  const inPrecision = (isSingle: boolean): Kernels => {
    const generic = Object.fromEntries(GENERIC.map((name) => [name, exports[name].bind(null, Number(isSingle))]))
    return { ...generic, transfer, narrow, addWidened, wideDot } as Kernels
  }
  return { 4: inPrecision(true), 8: inPrecision(false) }
}
