/** The sections that a report has until its user chooses others. */
import { dimensionOf } from '../../../src-solver/model/schema.ts'
import type { FigureSection, PlainType, Section } from '../../shared/report/sections.ts'
import { WRITERS } from './compose.ts'
import { planFigure } from './figures/figure.ts'
import { Finder, ifFound } from './finding.ts'
import { tellingStages, type Subject } from './subject.ts'
import { loadFigures, referenceFigures, resultFigures, studyFigures } from './usual-figures.ts'

const isUpright = (figure: FigureSection): boolean =>
  'chart' in figure && /^(peak|isochrones)/.test(String(figure.chart))

/** Those that have something to show. One of half the width that would stand alone takes all of it. */
export async function showable(subject: Subject, figures: FigureSection[]): Promise<FigureSection[]> {
  const kept: FigureSection[] = []
  for (const figure of figures) {
    const plan = await ifFound(() => planFigure(new Finder(subject), figure))
    if (plan && !plan.isSlight) kept.push(figure)
  }
  for (let i = 0; i < kept.length; i++) {
    if (kept[i].width !== 'half') continue
    if (kept[i + 1]?.width === 'half') i++
    else if (!isUpright(kept[i])) kept[i] = { ...kept[i], width: undefined }
  }
  return kept
}

export async function usualSections(subject: Subject): Promise<Section[]> {
  const { model, members, study } = subject
  const figures = (...wanted: FigureSection[]): Promise<Section[]> => showable(subject, wanted)
  const ifAny = async (type: PlainType, heading?: string): Promise<Section[]> =>
    (await ifFound(() => WRITERS[type](new Finder(subject))))
      ? [{ type, heading, appendix: heading ? true : undefined }]
      : []
  const results = [
    ...(await figures(...studyFigures(subject), ...resultFigures(subject))),
    ...(study || model.stages.every(({ type }) => type === 'dynamic') ? [] : await ifAny('probes')),
  ]
  const compared: Section[] = study
    ? [{ type: 'cases', heading: 'Cases' }]
    : [{ type: 'differences', heading: 'The runs' }]
  // Stages of seconds and of years cannot share an axis, and a dynamic one has the balance that is worth a look.
  const timed = tellingStages(subject)
  const energyStage =
    model.stages.length > 1 ? (timed.findLast(({ type }) => type === 'dynamic') ?? timed.at(-1)) : undefined
  const stage = energyStage && { name: energyStage.name, type: energyStage.type }
  const charts: FigureSection[] = [
    { type: 'history', quantity: 'newtonIterations', width: 'half' },
    { type: 'history', quantity: 'linearIterations', width: 'half' },
  ]
  return [
    { type: 'summary', heading: 'Summary' },
    ...(study || members.length > 1 ? compared : []),
    { type: 'text', heading: 'Model', text: '' },
    ...(await figures(...(dimensionOf(model) === 3 ? [{ type: 'drawing', view: 'solid' } as const] : []), {
      type: 'drawing',
    })),
    { type: 'soils', heading: 'Soils' },
    { type: 'stages', heading: 'Stages and loads' },
    ...(await figures(...loadFigures(model))),
    ...(results.length > 0 ? [{ type: 'text', heading: 'Results', text: '' } as const, ...results] : []),
    { type: 'accuracy', heading: 'Accuracy and advice' },
    ...(await figures(...referenceFigures(subject))),
    { type: 'advice' },
    { type: 'model', heading: 'Geometry and ground water', appendix: true },
    ...(await ifAny('peaks', 'Peak and final values')),
    { type: 'solver', heading: 'Numerical method', appendix: true },
    ...(members.length === 1 ? await figures(...charts) : []),
    ...(await ifAny('energy')),
    ...(members.length === 1 ? await figures({ type: 'history', quantity: 'energy', stage }) : []),
    { type: 'model-file', heading: 'Model file', appendix: true },
  ]
}
