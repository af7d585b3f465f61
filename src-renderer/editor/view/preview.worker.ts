import '../../api/no-eval.ts'
import { Previewer, type Lattice, type PreviewRequest } from './preview.ts'

const previewer = new Previewer()

function buffersOf({ faces, bins, dots, patches }: Lattice): Transferable[] {
  const groups = [faces, bins, { dots }, ...[...patches.values()].map((patch) => patch.faces)]
  return groups.flatMap((arrays) => Object.values(arrays).map(({ buffer }: ArrayBufferView) => buffer))
}

/** Even a failure is answered, or the window would wait for ever and ask for no other. */
function answerFamily(slot: number, port: MessagePort): void {
  let family
  try {
    family = previewer.familyOf(slot)
  } finally {
    port.postMessage(family)
  }
}

/** A request for a family brings a port for its answer, since a preview may be awaited at the same time. */
self.onmessage = ({ data, ports }: MessageEvent<PreviewRequest | number>) => {
  if (typeof data === 'number') return answerFamily(data, ports[0])
  const preview = previewer.show(data.ground, data.shapes)
  self.postMessage(preview, { transfer: preview.lattice ? buffersOf(preview.lattice) : [] })
}
