/** The parameters that a study may vary, in the order and under the headings of the editor's tree. */
import { listParameters } from '../../src-main/shared/studies/offers.ts'
import { describeParameter, formatParameter, withOwnRegions } from '../../src-main/shared/studies/parameters.ts'
import { ownTitle } from '../../src-main/shared/studies/titles.ts'
import type { Parameter } from '../../src-main/shared/api/studies.ts'
import { valueAt } from '../../src-solver/model/describe.ts'
import { parseModel } from '../../src-solver/model/parse.ts'
import { locate } from '../editor/checks/locate.ts'
import { isItem, type Draft } from '../editor/draft/draft.ts'
import { COLLECTIONS, labelOf, PAGES } from '../editor/draft/names.ts'
import { toSI } from '../forms/quantity.ts'
import { formUnit } from './form-unit.ts'
import { restate, STAND_INS } from './stand-ins.ts'

export interface Offer extends Parameter {
  /** "Materials › clay". */
  group: string
  /** Its title under that heading. */
  label: string
  /** The model's own value, in SI and as shown. */
  value: unknown
  shown: string
  /** Only for one that stands in place of a key of the model. */
  note?: string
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

/** The place of the path's branch in the tree, and its heading there. */
function branchOf(draft: Draft, path: string): { rank: number; group: string } {
  const { owner } = locate(draft, { path, message: '' }, 'advice')
  const log = path.startsWith('boreholes.logs.') ? draft.boreholes?.logs[Number(path.split('.')[2])] : undefined
  const headings = isItem(owner) ? [COLLECTIONS[owner[0]].title, labelOf(draft, owner)] : [PAGES[owner[0]]]
  const rank = [...Object.keys(PAGES), ...Object.keys(COLLECTIONS)].indexOf(owner[0])
  return { rank, group: [...headings, ...(log ? [log.name] : [])].join(' › ') }
}

/** `written` is a valid model, as its file holds it. */
export function offersOf(written: unknown): Offer[] {
  const model = withOwnRegions(parseModel(written), written)
  function offerOf(parameter: Parameter, file: unknown, value: unknown, note?: string): Offer & { rank: number } {
    const keys = parameter.path.split('.')
    const unit = formUnit(file, keys)
    const shown = formatParameter(value, parameter.kind, unit)
    return {
      ...parameter,
      ...branchOf(written as Draft, parameter.path),
      unit,
      label: ownTitle(model, keys),
      value,
      shown,
      note,
    }
  }
  const own = listParameters(model).map((found) => offerOf(found, written, valueAt(model, found.path.split('.'))))
  const paths = Object.keys(model.materials).flatMap((name) => STAND_INS.map((key) => `materials.${name}.${key}`))
  const others = paths.flatMap((path) => {
    const restated = restate(written, model, path)
    if (!restated) return []
    const [parameter, [, name, key]] = [describeParameter(model, path), path.split('.')]
    const value = toSI(valueAt(restated.soil, [key]), parameter.kind!)
    return offerOf(parameter, { materials: { [name]: restated.soil } }, value, restated.note)
  })
  const groups = Map.groupBy([...own, ...others], ({ group }) => group)
  return [...groups.values()].flat().sort((a, b) => a.rank - b.rank)
}

function wordsOf(text: string): string[] {
  const plain = text.normalize('NFKD').replace(/[\p{Mn}'’]/gu, '')
  return plain.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []
}

/** Those in whose title, heading or path each word of `search` begins a word. A name such as B-2 is one word. */
export function searchOffers(offers: Offer[], search: string): Offer[] {
  const wanted = search.split(/[\s.,›]+/).map((term) => ` ${wordsOf(term).join(' ')}`)
  return offers.filter(({ title, group, path }) => {
    const others = ALSO_CALLED.flatMap(([keys, words]) => (keys.test(path) ? words : []))
    const words = ` ${wordsOf([title, group, path, ...others].join(' ')).join(' ')}`
    return wanted.every((start) => words.includes(start))
  })
}
