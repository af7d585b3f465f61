/** The parameters that a study may vary, in the order and under the headings of the editor's tree. */
import { listParameters } from '../../src-main/shared/studies/offers.ts'
import { formatParameter, withOwnRegions } from '../../src-main/shared/studies/parameters.ts'
import { ownTitle } from '../../src-main/shared/studies/titles.ts'
import type { Parameter } from '../../src-main/shared/api/studies.ts'
import { valueAt } from '../../src-solver/model/describe.ts'
import { parseModel } from '../../src-solver/model/parse.ts'
import { locate } from '../editor/checks/locate.ts'
import { isItem, type Draft } from '../editor/draft/draft.ts'
import { COLLECTIONS, labelOf, PAGES } from '../editor/draft/names.ts'
import { formUnit } from './form-unit.ts'

export interface Offer extends Parameter {
  /** "Materials › clay". */
  group: string
  /** Its title under that heading. */
  label: string
  /** The model's own value, in SI and as shown. */
  value: unknown
  shown: string
}

/** Other words by which engineers look for a value. */
const ALSO_CALLED: [RegExp, string][] = [
  [/^materials\./, 'soil'],
  [/\.conductivity/, 'permeability'],
  [/\.(youngs|bulk|shear)Modulus|\.poissonRatio|\.shearWaveSpeed/, 'stiffness'],
  [/\.shearWaveSpeed/, 'Vs velocity'],
  [/\.cohesion/, 'undrained shear strength su'],
  [/\.withDepth/, 'grows with depth'],
  [/\.frictionAngle/, 'strength phi'],
  [/\.overconsolidationRatio/, 'OCR'],
  [/\.conditions\./, 'load'],
  [/^lattice\./, 'mesh'],
]

/** `written` is a valid model, as its file holds it. */
export function offersOf(written: unknown): Offer[] {
  const model = withOwnRegions(parseModel(written), written)
  const branches = [...Object.keys(PAGES), ...Object.keys(COLLECTIONS)]
  const placed = listParameters(model).map((parameter) => {
    const { path, kind } = parameter
    const keys = path.split('.')
    const { owner } = locate(written as Draft, { path, message: '' }, 'advice')
    const log = path.startsWith('boreholes.logs.') ? model.boreholes?.logs[Number(keys[2])] : undefined
    const headings = isItem(owner) ? [COLLECTIONS[owner[0]].title, labelOf(written as Draft, owner)] : [PAGES[owner[0]]]
    const group = [...headings, ...(log ? [log.name] : [])].join(' › ')
    const [value, unit] = [valueAt(model, keys), formUnit(written, keys)]
    const offer = { ...parameter, unit, group, label: ownTitle(model, keys), value }
    return { rank: branches.indexOf(owner[0]), offer: { ...offer, shown: formatParameter(value, kind, unit) } }
  })
  return placed.sort((a, b) => a.rank - b.rank).map(({ offer }) => offer)
}

function wordsOf(text: string): string[] {
  const plain = text.normalize('NFKD').replace(/[\p{Mn}'’]/gu, '')
  return plain.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []
}

/** Those in whose title, heading or path each word of `search` begins a word. */
export function searchOffers(offers: Offer[], search: string): Offer[] {
  const wanted = wordsOf(search)
  return offers.filter(({ title, group, path }) => {
    const others = ALSO_CALLED.flatMap(([keys, words]) => (keys.test(path) ? words : []))
    const words = wordsOf([title, group, path, ...others].join(' '))
    return wanted.every((start) => words.some((word) => word.startsWith(start)))
  })
}
