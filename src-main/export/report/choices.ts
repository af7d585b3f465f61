/** What the composer can offer for a subject. */
import { availableFields, MAGNITUDE } from '../../../src-solver/model/fields.ts'
import { dimensionOf } from '../../../src-solver/model/schema.ts'
import { columnTitle } from '../../shared/histories/histories.ts'
import type { Choices } from '../../shared/report/layout.ts'
import { SECTION_TITLES, type FigureSection, type PlainType, type Section } from '../../shared/report/sections.ts'
import { WRITERS } from './compose.ts'
import { stageTitle } from './finding.ts'
import { quantityOf } from './sections/values.ts'
import type { Subject } from './subject.ts'
import { field, referenceFigures, studyFigures } from './usual-figures.ts'
import { showable } from './usual.ts'

export async function choicesOf(subject: Subject): Promise<Choices> {
  const { name, model, members, study } = subject
  const { columns, fields } = members[0].run
  const byQuantity = Map.groupBy(
    columns.filter(({ group }) => group !== 'time'),
    quantityOf,
  )
  const histories = Array.from(byQuantity, ([quantity, alike]) => ({
    quantity,
    label: alike[0].group === 'energy' ? `Energy: ${alike[0].label.toLowerCase()}` : alike[0].label,
    owners: alike.flatMap(({ owner }) => owner || []),
  }))
  const suits = (type: PlainType): boolean =>
    type === 'cases' ? !!study : type !== 'differences' || members.length > 1
  const plain = (Object.keys(WRITERS) as PlainType[])
    .filter(suits)
    .map((type): Section => ({ type, heading: SECTION_TITLES[type] }))
  const special: FigureSection[] = [
    ...studyFigures(subject).slice(0, 1),
    { type: 'load' },
    { type: 'consolidation', chart: 'isochrones' },
    { type: 'site', chart: 'spectra' },
    ...referenceFigures(subject).slice(0, 1),
  ]
  const references = referenceFigures(subject).flatMap((figure) => (figure.type === 'reference' ? figure.column : []))
  return {
    ...{ name, dimension: dimensionOf(model), runs: members.length },
    stages: model.stages.map(({ type }, i) => ({ name: stageTitle(model, i), type })),
    probes: Object.keys(model.probes),
    fields: availableFields(fields),
    histories: [...histories, { quantity: 'energy', label: 'Energy balance', owners: [] }],
    columns: (study?.results.columns ?? columns.filter((column) => references.includes(column.name))).map((column) => ({
      name: column.name,
      label: columnTitle(column),
    })),
    parameters: study?.detail.parameters.map(({ path, title }) => ({ path, title })) ?? [],
    curves: Object.keys(model.curves),
    offers: [
      { type: 'text', text: '' },
      ...plain,
      field('displacement', MAGNITUDE),
      { type: 'history', quantity: byQuantity.has('uy') ? 'uy' : (histories[0]?.quantity ?? 'energy') },
      { type: 'drawing' },
      ...(await showable(subject, special)),
    ],
  }
}
