import { readFileSync } from 'node:fs'
import { inBoth, SINGLE, type Precision } from './precision.ts'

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

export type Kernels = Record<
  (typeof GENERIC)[number] | 'transfer' | 'narrow' | 'addWidened' | 'wideDot' | 'enclose',
  Kernel
>

let compiled: WebAssembly.Module | undefined

export function loadKernels(memory: WebAssembly.Memory): Record<Precision, Kernels> {
  compiled ??= new WebAssembly.Module(readFileSync(new URL('./kernels.wasm', import.meta.url)))
  const exports = new WebAssembly.Instance(compiled, { env: { memory } }).exports as Record<string, Kernel>
  const { transfer, narrow, addWidened, wideDot, enclose } = exports
  return inBoth((precision) => {
    const isSingle = Number(precision === SINGLE)
    const generic = Object.fromEntries(GENERIC.map((name) => [name, exports[name].bind(null, isSingle)]))
    return { ...generic, transfer, narrow, addWidened, wideDot, enclose } as Kernels
  })
}
