import { FIELDS, MAGNITUDE } from '../../../src-solver/model/fields.ts'
import { titleOf, type Quantity } from '../fields/quantity.ts'
import { CONSOLIDATION_CHARTS, isFigure, SECTION_TITLES, SITE_CHARTS, type Section } from './sections.ts'

const DIRECTIONS: Record<string, string> = { x: 'Horizontal', y: 'Vertical', z: 'Transverse' }

/** Those that the usual layout charts. A run's own columns name the rest, but only if it has them. */
const HISTORIES = new Map(
  Object.entries({
    ux: 'horizontal displacement',
    uy: 'vertical displacement',
    p: 'pore pressure',
    excess: 'excess pore pressure',
    shear: 'shear strain',
    Fy: 'vertical force',
    newtonIterations: 'Newton iterations',
    linearIterations: 'linear iterations',
  }),
)

/** "Vertical effective stress", for a caption. */
export function quantityWords(quantity: Quantity): string {
  const { field, component } = quantity
  if (!Object.hasOwn(FIELDS, field)) return field
  const { label } = FIELDS[field]
  if (component === MAGNITUDE) return field === 'displacement' ? 'Total displacement' : label
  return /^([xyz])\1?$/.test(component)
    ? `${DIRECTIONS[component[0]]} ${label[0].toLowerCase()}${label.slice(1)}`
    : titleOf(quantity)
}

/** What a section is called in a list, and where it cannot be shown. */
export function sectionName(section: Section): string {
  const own = isFigure(section) ? section.caption || section.title : section.heading
  if (own) return own
  if (section.type === 'field') return quantityWords(section.view.quantity)
  if (section.type === 'chart') return section.chart.y.label
  if (section.type === 'site') return SITE_CHARTS[section.chart]
  if (section.type === 'consolidation') return CONSOLIDATION_CHARTS[section.chart]
  if (section.type === 'history') return `History of ${HISTORIES.get(section.quantity) ?? section.quantity}`
  return (section.type === 'text' && section.text.slice(0, 60)) || SECTION_TITLES[section.type]
}
