/** What a checker wants in an appendix: the numerical settings, the solver's effort, the energy and the model file. */
import { formatClock, formatCount, formatPercent, formatValue } from '../../../shared/text/numbers.ts'
import { stabilizationShare, withoutRoundOff } from '../../../shared/histories/histories.ts'
import { schemeRows, stageRows, type Row } from '../../../shared/summaries/model-words.ts'
import { formatLength, formatQuantity } from '../../../shared/text/units.ts'
import { VERSION } from '../../../system/installation.ts'
import { paragraph, type Block, type Table } from '../document.ts'
import { ofFirst, stageTitle, type Finder } from '../finding.ts'
import type { Member } from '../subject.ts'

/** The pages cut a longer list of numbers short. */
const LONGEST_LIST = 40

const rowsOf = (values: Record<string, string | false | null>): Row[] =>
  Object.entries(values).flatMap(([label, value]) => (value ? { label, value } : []))

/** A column of values for each run. */
export function sideBySide(found: { member: Member; part: Row[] }[], caption: string, corner: string = ''): Table {
  const labels = [...new Set(found.flatMap(({ part }) => part.map(({ label }) => label)))]
  const rows = labels.map((label) => [
    label,
    ...found.map(({ part }) => part.find((row) => row.label === label)?.value ?? '–'),
  ])
  const header = found.length > 1 ? [corner, ...found.map(({ member }) => member.short)] : undefined
  return { kind: 'table', caption, header, rows }
}

function runRows({ run }: Member): Row[] {
  const { id, status, origin, createdAt, version, statistics, step, seconds, size, model } = run
  const { lattice, stabilization } = model
  const perStep = (count: number): string =>
    `${formatCount(count)}, or ${formatValue(count / Math.max(1, statistics!.steps))} a step`
  return [
    ...rowsOf({
      Run: `${id}, ${status}`,
      Created: `${createdAt.slice(0, 16).replace('T', ' ')} UTC`,
      'Goes on from': origin && `Run ${origin.run}, at ${formatQuantity(origin.time, 's')}`,
      Program: `PeriPoro ${version}${version === VERSION ? '' : `; this report is by ${VERSION}`}`,
      Lattice: `${formatCount(size.points)} points at ${formatLength(lattice.spacing)}`,
    }),
    ...schemeRows(lattice),
    ...rowsOf({
      Stabilization: `G = ${stabilization.G}, τ = ${stabilization.pressure}`,
      Tolerance: `${formatValue(model.solver.tolerance)} of each step’s first residual`,
      'Steps taken': `${formatCount(statistics?.steps ?? step)} in ${formatClock(seconds)}`,
      'Newton iterations': statistics && perStep(statistics.newtonIterations),
      'Linear iterations': statistics && perStep(statistics.linearIterations),
      'Steps that were halved': statistics && formatCount(statistics.halvings),
    }),
  ]
}

export async function solverBlocks(finder: Finder): Promise<Block[]> {
  const { model, members } = finder.subject
  const steps = model.stages.map((stage, i) => {
    const { type, duration, timeStep, adaptive } = stage
    const step = formatQuantity(timeStep, 's')
    const own = adaptive ? `From ${step}, self-adjusting to an error of ${adaptive.tolerance} a step` : step
    const count = Math.ceil(duration / timeStep - 1e-9)
    const shares = count === 1 ? 'All of the load at once' : `The load in ${count} steps`
    return [stageTitle(model, i), stageRows(stage, members[0].run.scheme)[0].value, type === 'static' ? shares : own]
  })
  return [
    paragraph(
      'The soil is a porous skeleton with water in its pores. Its motion and the flow of the water are solved together, ' +
        'by stabilized peridynamic poromechanics on a lattice of points, with Newton’s method in each step.',
    ),
    sideBySide(await finder.fromEach(runRows), 'Numerical settings and convergence'),
    { kind: 'table', caption: `Steps${ofFirst(finder.subject)}`, header: ['Stage', 'Scheme', 'Step'], rows: steps },
  ]
}

export async function energyBlocks(finder: Finder): Promise<Block[]> {
  const found = await finder.fromEach(({ run, history }) => {
    const cleaned = withoutRoundOff(history, run)
    const columns = run.columns.filter(({ group, unit }) => group === 'energy' && unit)
    const share = formatPercent(100 * stabilizationShare({ history }))
    return [
      ...columns.map(({ name, label, unit }) => ({ label, value: formatQuantity(cleaned.get(name)!.at(-1)!, unit) })),
      { label: 'Stabilization’s greatest share', value: share },
    ]
  })
  return [sideBySide(found, 'Energy at the end of the run')]
}

export function modelFileBlocks({ subject }: Finder): Block[] {
  const [{ run }] = subject.members
  const cut = (_: string, value: unknown): unknown =>
    Array.isArray(value) && value.length > LONGEST_LIST ? `… ${value.length} entries, in the HTML report` : value
  const lines = Object.entries(run.model).map(([key, value]) =>
    `"${key}": ${JSON.stringify(value, cut, 1)}`.replace(/([[{])\n *|\n *(?=[\]}])/g, '$1').replace(/\n */g, ' '),
  )
  return [
    paragraph(
      `The model${ofFirst(subject)} as it was run, in SI units and with every default, so that the run can be repeated.`,
    ),
    { kind: 'listing', summary: 'The model file', text: JSON.stringify(run.model), abridged: `{${lines.join(',\n')}}` },
  ]
}
