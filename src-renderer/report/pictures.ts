import { useFileDialog } from '@vueuse/core'
import { MOST_PICTURE_BYTES, pictureType } from '../../src-main/shared/report/sections.ts'
import { useAttempt } from '../api/useAttempt.ts'

/** A page has no use for more pixels than this along a side. */
const MOST_PIXELS = 2400

function addressOf(picture: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = Object.assign(new FileReader(), { onload: () => resolve(reader.result as string), onerror: reject })
    reader.readAsDataURL(picture)
  })
}

/** Any picture that the browser reads, as a layout holds it. A photograph is turned upright and made no larger than it need be. */
export async function embed(file: Blob, name: string): Promise<string> {
  const bitmap = await createImageBitmap(file).catch((cause: unknown) => {
    throw new Error(`${name} cannot be read as a picture; save it as PNG or JPEG.`, { cause })
  })
  const scale = Math.min(1, MOST_PIXELS / Math.max(bitmap.width, bitmap.height))
  const canvas = new OffscreenCanvas(Math.ceil(scale * bitmap.width), Math.ceil(scale * bitmap.height))
  const context = Object.assign(canvas.getContext('2d')!, { fillStyle: '#ffffff', imageSmoothingQuality: 'high' })
  context.fillRect(0, 0, canvas.width, canvas.height)
  context.drawImage(bitmap, 0, 0, canvas.width, canvas.height)
  const type = pictureType(new Uint8Array(await file.slice(0, 2).arrayBuffer())) ?? 'image/png'
  const same = await canvas.convertToBlob({ type, quality: 0.9 })
  return addressOf(
    same.size <= MOST_PICTURE_BYTES ? same : await canvas.convertToBlob({ type: 'image/jpeg', quality: 0.85 }),
  )
}

/** Gives a function that asks the user for a picture. */
export function usePictureChoice(take: (picture: string) => void): () => void {
  const dialog = useFileDialog({
    accept: 'image/png,image/jpeg,image/webp,image/gif,image/bmp',
    multiple: false,
    reset: true,
  })
  const { attempt } = useAttempt(async (file: File) => take(await embed(file, file.name)))
  dialog.onChange((files) => files?.[0] && attempt(files[0]))
  return () => dialog.open()
}
