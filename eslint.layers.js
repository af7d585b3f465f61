// Which part of the source may import which. docs/architecture.md says what each part holds.
import { join } from 'node:path'

/**
 * For each folder, its parts in layers, lowest first. A part imports only from itself and from the layers below it,
 * types too, so the parts of one layer do not know each other. What a list leaves out stands above all of it.
 */
const LAYERS = {
  'src-solver': [
    ['values', 'kernels', 'garbage.ts'],
    ['materials', 'parallel'],
    ['model'],
    ['geometry', 'soil-test', 'protocol.ts'],
    ['lattice'],
    ['scheme'],
    ['operators'],
    ['linear'],
    ['physics'],
    ['analysis'],
    ['output'],
    ['run'],
  ],
  'src-solver/physics': [
    ['state.ts', 'soil-memory.ts', 'point-arrays.ts'],
    ['stabilization'],
    ['ground'],
    ['plan.ts'],
    ['properties.ts'],
    ['points'],
    ['equations'],
    ['preconditioner'],
  ],
  'src-main': [
    ['shared'],
    ['system'],
    ['formats', 'store'],
    ['documents', 'examples'],
    ['runs'],
    ['studies'],
    ['export', 'backend.ts'],
    ['api'],
    ['shells'],
    ['cli'],
  ],
  'src-main/shared': [
    ['text', 'sampling', 'advice', 'sketch'],
    ['fields', 'charts', 'surfaces'],
    ['api'],
    ['histories', 'studies'],
    ['pictures'],
    ['findings'],
    ['summaries', 'report'],
  ],
  'src-main/cli': [['output'], ['export']],
  'src-renderer': [
    ['api'],
    ['ui'],
    ['forms', 'viewport', 'charts', 'queue', 'launch'],
    ['sketch', 'export', 'report'],
    ['editor'],
    ['start', 'runs'],
    ['results'],
    ['compare', 'studies'],
    ['app'],
  ],
  'src-renderer/editor': [
    ['draft', 'import', 'soil-test'],
    ['library'],
    ['document'],
    ['checks', 'files', 'boreholes', 'sequence'],
    ['view'],
    ['panels', 'tree'],
  ],
  'src-renderer/results': [['view'], ['fields', 'charts', 'export']],
}

const layerZones = Object.entries(LAYERS).flatMap(([folder, layers]) =>
  layers.flatMap((layer, level) =>
    layer.map((part) => ({
      target: join(folder, part),
      from: folder,
      except: [part, ...layers.slice(0, level).flat()],
      message: `In ${folder}, ${part} may import only the layers below it: see eslint.layers.js.`,
    })),
  ),
)

/** The zones of `import-x/no-restricted-paths`. `forRenderer` is what the renderer may import from `src-main`. */
export function zones(forRenderer = ['shared']) {
  return [
    ...layerZones,
    { target: 'src-solver', from: ['src-main', 'src-renderer'], message: 'The solver stands alone.' },
    { target: 'src-main', from: 'src-renderer', message: 'What both sides use belongs in src-main/shared.' },
    {
      target: 'src-renderer',
      from: 'src-main',
      except: forRenderer,
      message: 'The renderer reaches the backend only through its routes and src-main/shared.',
    },
  ]
}
