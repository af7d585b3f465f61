/** Saving a file, through the shell's dialog where it has one, and else as a download. */
import type { SaveResult } from '../../src-main/shared/api/types.ts'
import type { ExportRequest } from '../../src-main/shared/api/figure.ts'
import { api, json } from './client.ts'

export async function deliver(answer: Promise<SaveResult>): Promise<SaveResult> {
  const result = await answer
  if (result && 'download' in result)
    Object.assign(document.createElement('a'), { href: result.download, download: '' }).click()
  return result
}

export function saveExport(request: ExportRequest): Promise<SaveResult> {
  return deliver(json(api.exports.save.$post({ json: request })))
}

/** Saves a picture that the page has made. */
export function savePicture(body: Blob, name: string, format: 'png' | 'gif', dpi?: number): Promise<SaveResult> {
  return deliver(json(api.exports.upload.$post({ query: { name, format, dpi: dpi?.toString() } }, { init: { body } })))
}

export function saveCsv(body: string, name: string): Promise<SaveResult> {
  return deliver(json(api.exports.upload.$post({ query: { name, format: 'csv' } }, { init: { body } })))
}

export async function fetchExport(request: ExportRequest): Promise<Blob> {
  return (await api.exports.content.$post({ json: request })).blob()
}
