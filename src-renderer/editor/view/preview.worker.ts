import '../../api/no-eval.ts'
import type { Ground } from '../../sketch/staged.ts'
import { previewOf } from './preview.ts'

self.onmessage = ({ data }: MessageEvent<Ground>) => {
  const preview = previewOf(data)
  const { region, joined, dots } = preview.lattice ?? {}
  self.postMessage(preview, { transfer: [region, joined, dots].flatMap((list) => list?.buffer ?? []) })
}
