import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { soilTestPlots } from '../../src-main/shared/charts/soil-test.ts'
import { readHistoryCsv } from '../../src-main/formats/history-csv.ts'
import { materialSchema } from '../../src-solver/materials/index.ts'
import { runSoilTest } from '../../src-solver/soil-test/run.ts'
import { SOIL_TESTS, soilTestSchema } from '../../src-solver/soil-test/schema.ts'
import { project } from './support.ts'

const medium = { solidDensity: 2700, porosity: 0.4, conductivity: 1e-8 }
const slopes = { criticalStateSlope: 1.2, lambdaStar: 0.1, kappaStar: 0.02 }
const moduli = { bulkModulus: '10 MPa', shearModulus: '6 MPa' }
const materials = {
  clay: {
    model: 'modified-cam-clay',
    elasticity: 'pressure-dependent',
    poissonRatio: 0.3,
    preconsolidation: '200 kPa',
    ...slopes,
    ...medium,
  },
  sand: { model: 'mohr-coulomb', cohesion: 0, frictionAngle: '30 deg', ...moduli, ...medium },
  rock: { model: 'linear-elastic', ...moduli, ...medium },
}
const COMMAND = ['soil-test', 'model.json', '--out', 'out']

test('undrained Cam-clay ends at p′ = p′₀ 2^(κ/λ − 1), in the CSV and on the terminal, and is drawn on equal axes', async () => {
  const { periporo, read, folder } = project({ materials })
  const { status, stdout } = await periporo(
    ...COMMAND,
    '--material',
    'clay',
    '--test',
    'undrained-triaxial',
    '--vertical-stress',
    '200kPa',
  )
  expect(status).toBe(0)
  const p = 200e3 * 2 ** -0.8
  const columns = readHistoryCsv(join(folder, 'out/soil-test.csv'))
  expect(columns['meanStress (Pa)'].at(-1)! / p).toBeCloseTo(1, 3)
  expect(columns['porePressure (Pa)'].at(-1)! / (200e3 + (1.2 * p) / 3 - p)).toBeCloseTo(1, 3)
  expect(stdout).toMatch(/Final p′ +114\.9 kPa\nFinal q \/ p′ +1\.2\n/)
  expect(readdirSync(join(folder, 'out')).sort()).toEqual([
    'pore-pressure.svg',
    'soil-test.csv',
    'stress-path.svg',
    'stress-strain.svg',
  ])
  // The critical state line is the only slanting path of two points, and on equal axes it rises at M.
  const slants = [...read('out/stress-path.svg').matchAll(/d="M([\d.]+) ([\d.]+)L([\d.]+) ([\d.]+)"/g)]
    .map(([, x1, y1, x2, y2]) => (Number(y1) - Number(y2)) / (Number(x2) - Number(x1)))
    .filter((slope) => slope !== 0 && Number.isFinite(slope))
  expect(slants).toEqual([expect.closeTo(1.2, 2)])
})

test('sand with φ = 30° peaks at q = 2 σ₃, and --set reaches the material', async () => {
  const { periporo } = project({ materials: { sand: { ...materials.sand, frictionAngle: '20 deg' } } })
  const { stdout } = await periporo(
    ...COMMAND,
    '--test',
    'drained-triaxial',
    '--strains',
    '5%,4%',
    '--set',
    'materials.sand.frictionAngle=30 deg',
  )
  expect(stdout).toMatch(/Peak q +200 kPa/)
})

test.each([
  [['--test', 'oedometer'], /--material: is missing; the model has "clay"/],
  [['--material', 'cley', '--test', 'oedometer'], /did you mean "clay"/],
  [['--material', 'clay', '--test', 'odometer'], /--test: .*did you mean "oedometer"/],
  [['--material', 'clay', '--test', 'oedometer', '--vertical-stress', '1MPa'], /--vertical-stress: .*200 kPa/],
])('refuses %j', async (options, cause) => {
  expect(await project({ materials }).periporo(...COMMAND, ...options)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(cause),
  })
})

test.each(Object.keys(SOIL_TESTS))('%s: the axes hold the whole path and both surfaces, forward and back', (type) => {
  for (const material of Object.values(materials).map((written) => materialSchema.parse(written))) {
    for (const strains of [[0.1], [-0.05], [0.05, -0.05], [0]]) {
      const test = soilTestSchema.parse({ type, strains, steps: 50 })
      const [{ chart }] = soilTestPlots(material, test.type, runSoilTest(material, test))
      for (const axis of ['x', 'y'] as const) {
        const [low, high] = chart[axis].range!
        const hair = 2e-3 * (high - low)
        expect(hair).toBeGreaterThan(0)
        expect(
          chart.series
            .flatMap((series) => series[axis])
            .filter((value) => !(value! >= low - hair && value! <= high + hair)),
        ).toEqual([])
      }
    }
  }
})
