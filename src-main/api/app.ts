import { serveStatic } from '@hono/node-server/serve-static'
import { Hono } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import type { Backend } from '../backend.ts'
import { describeExample, loadExamples } from '../examples/catalogue.ts'
import { MAX_MODEL_BYTES, refuseTooLarge } from '../shared/api/limits.ts'
import { RENDERER_FOLDER, VERSION } from '../system/installation.ts'
import { comparisonRoutes } from './comparisons.ts'
import { documentRoutes } from './documents.ts'
import { answerError, NotFound } from './errors.ts'
import { streamRuns } from './events.ts'
import { exportRoutes } from './exports.ts'
import { boreholeImportRoutes } from './import-boreholes.ts'
import { findingRoutes } from './findings.ts'
import { geometryImportRoutes } from './import-geometry.ts'
import { recordImportRoutes } from './import-records.ts'
import { modelRoutes } from './models.ts'
import { reportRoutes } from './reports.ts'
import { resultRoutes } from './results.ts'
import { runFileRoutes } from './run-files.ts'
import { runRoutes } from './runs.ts'
import { sampleRoutes } from './samples.ts'
import { securityHeaders } from './security.ts'
import { studyRoutes } from './studies.ts'
import { tableRoutes } from './tables.ts'
import type { AppInfo } from '../shared/api/types.ts'

function apiRoutes(backend: Backend) {
  const { shell, store } = backend
  const info: AppInfo = {
    version: VERSION,
    shell: shell.name,
    fileDialogs: !!shell.chooseFile,
    workspace: store.folder,
  }
  return new Hono()
    .basePath('/api')
    .route('/exports', exportRoutes(backend)) // These two come first, since they take larger bodies.
    .route('/run-files', runFileRoutes(backend))
    .use(bodyLimit({ maxSize: MAX_MODEL_BYTES, onError: () => refuseTooLarge('The upload') }))
    .get('/info', (c) => c.json(info))
    .get('/examples', (c) => c.json(loadExamples().map(describeExample)))
    .get('/events', (c) => streamRuns(c, store))
    .route('/documents', documentRoutes(backend))
    .route('/imports', recordImportRoutes())
    .route('/imports', geometryImportRoutes())
    .route('/imports', boreholeImportRoutes())
    .route('/models', modelRoutes(backend))
    .route('/runs', runRoutes(backend))
    .route('/runs', resultRoutes(backend))
    .route('/runs', sampleRoutes(backend))
    .route('/runs', findingRoutes(backend))
    .route('/tables', tableRoutes())
    .route('/reports', reportRoutes(backend))
    .route('/comparisons', comparisonRoutes(backend))
    .route('/studies', studyRoutes(backend))
}

/** For hono's typed client: `hc<Api>('/').api.runs.$get()`. */
export type Api = ReturnType<typeof apiRoutes>

/** The one fetch handler that both shells mount: the routes under /api, and the built pages. */
export function createApp(backend: Backend, pages: string = RENDERER_FOLDER): Hono {
  return new Hono()
    .use(securityHeaders)
    .route('/', apiRoutes(backend))
    .get('*', serveStatic({ root: pages }))
    .notFound((c) => answerError(new NotFound(`There is nothing at ${c.req.path}.`), c))
    .onError(answerError)
}
