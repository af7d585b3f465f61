import { createHash } from 'node:crypto'
import { join } from 'node:path'
import { app } from 'electron'
import { makeFolder } from '../../system/folders.ts'

/**
 * False if a window on this workspace is open already; that one then hears `second-instance`. Electron's lock belongs
 * to Chromium's profile, which two processes cannot share, so each workspace has a profile of its own.
 */
export function claimWorkspace(workspace: string): boolean {
  const name = createHash('sha256').update(workspace).digest('hex').slice(0, 16)
  const profile = join(app.getPath('userData'), 'profiles', name)
  makeFolder(profile)
  app.setPath('userData', profile)
  return app.requestSingleInstanceLock()
}
