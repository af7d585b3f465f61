import '../../app/no-eval.ts'
import type { Model } from '../../../src-solver/model/schema.ts'
import { previewOf } from './preview.ts'

self.onmessage = ({ data }: MessageEvent<Model>) => {
  const preview = previewOf(data)
  const { region, joined, dots } = preview.lattice ?? {}
  self.postMessage(preview, { transfer: [region, joined, dots].flatMap((list) => list?.buffer ?? []) })
}
