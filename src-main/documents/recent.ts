import { createHash } from 'node:crypto'
import { basename, join } from 'node:path'
import { Shelf } from './shelf.ts'
import type { RecentFile } from '../shared/api/documents.ts'

const MOST_FILES = 8

const digest = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 32)

/** The files that the user chose. The page names them by id, so it can reach no other path. */
export class RecentFiles extends Shelf<RecentFile> {
  constructor(workspace: string) {
    super(join(workspace, 'models', 'recent'))
  }

  addPath(path: string): Promise<RecentFile> {
    return this.add({ id: digest(`path ${path}`), fileName: basename(path), path })
  }

  addCopy(fileName: string, text: string): Promise<RecentFile> {
    return this.add({ id: digest(`copy ${fileName}`), fileName }, text)
  }

  private async add(file: RecentFile, text?: string): Promise<RecentFile> {
    await this.put(file.id, file, text)
    for (const { id } of (await this.list()).slice(MOST_FILES)) await this.remove(id)
    return file
  }
}
