import '../../api/no-eval.ts'
import { checkQuickly } from './verdict.ts'

self.onmessage = ({ data }: MessageEvent<unknown>) => self.postMessage(checkQuickly(data))
