import '../../api/no-eval.ts'
import type { Ground } from '../../sketch/staged.ts'
import { previewOf } from './preview.ts'

self.onmessage = ({ data }: MessageEvent<Ground>) => {
  const preview = previewOf(data)
  const { region, soil, dots } = preview.lattice ?? {}
  self.postMessage(preview, { transfer: [region, soil, dots].flatMap((list) => list?.buffer ?? []) })
}
