/** From a problem's dotted path to its field and its place. */
import type { Advice } from '../../../src-main/shared/advice/common.ts'
import type { Problem } from '../../../src-solver/values/problems.ts'
import { modelSchema } from '../../../src-solver/model/schema.ts'
import { describeField, inWords, valueAt, type Path } from '../../../src-solver/model/describe.ts'
import {
  isItem,
  NAMED,
  type Draft,
  type DraftCondition,
  type Named,
  type Page,
  type Selection,
} from '../draft/draft.ts'
import { COLLECTIONS, CONDITION_NAMES, labelOf, namesIn, PAGES } from '../draft/names.ts'

export interface Finding extends Advice {
  severity: 'fault' | 'advice'
  /** What holds the field. */
  owner: Selection
  /** The way to the field, in words. */
  where: string
  /** The place in the body that the message names. */
  place?: number[]
}

const PAGE_OF: Record<string, Page> = {
  boreholes: 'boreholes',
  gravity: 'ground',
  waterTable: 'ground',
  fluid: 'ground',
  initial: 'ground',
  stabilization: 'numerics',
  solver: 'numerics',
  output: 'numerics',
}

/** A name may hold dots itself, so it is matched against the names that there are. */
function stepsOf(draft: Draft, dotted: string): Path {
  const [head, ...rest] = dotted.split('.')
  const numbered = (keys: string[]): Path => keys.map((key) => (/^\d+$/.test(key) ? Number(key) : key))
  if (!NAMED.includes(head as Named)) return [head, ...numbered(rest)]
  for (let length = rest.length; length > 0; length--) {
    const name = rest.slice(0, length).join('.')
    if (namesIn(draft, head as Named).includes(name)) return [head, name, ...numbered(rest.slice(length))]
  }
  return [head]
}

function ownerOf(draft: Draft, path: Path): Selection {
  const item = path.slice(0, 2)
  const exists = Object.hasOwn(COLLECTIONS, path[0]) && item.length === 2 && valueAt(draft, item) !== undefined
  return exists ? (item as Selection) : [PAGE_OF[path[0]] ?? 'general']
}

function wordsFor(draft: Draft, path: Path, owner: Selection): string[] {
  if (path.length === 1 && Object.hasOwn(COLLECTIONS, path[0])) return [inWords(String(path[0]))]
  const head = isItem(owner) ? labelOf(draft, owner) : PAGES[owner[0]]
  const condition = path[2] === 'conditions' && path.length > 3 && (valueAt(draft, path.slice(0, 4)) as DraftCondition)
  if (condition) return [head, `${CONDITION_NAMES[condition.type]} on ${condition.on}`]
  const log = path[0] === 'boreholes' && draft.boreholes?.logs[Number(path[2])]
  if (log && path[3] === 'layers') return [head, log.name, `Layer ${Number(path[4]) + 1}`]
  const key = path.slice(isItem(owner) ? 2 : 0).findLast((step) => typeof step === 'string')
  if (!key) return [head]
  const title = describeField(modelSchema, draft, path)?.title
  return [head, ...(log ? [log.name] : []), title && title !== 'Coordinate' ? title : inWords(key)]
}

/** The checks speak of a file's keys; here they speak of the form's fields. Names in quotes stay as they are. */
function inFormWords(draft: Draft, { path, message }: Problem, owner: Selection): string {
  if (path === 'regions' && draft.regions.length === 0) return 'are missing; draw or import one, or paste boreholes'
  if (owner[0] === 'curves' && path.endsWith('.path') && message.startsWith('is empty'))
    return 'is missing; choose a record'
  const titleOf = (key: string): string => {
    const title = owner[0] === 'materials' && describeField(modelSchema, draft, [...owner, key])?.title
    return title ? `“${title}”` : key
  }
  return message
    .replace('set "gravity": true', 'turn on gravity')
    .replace('lattice.spacing', 'the spacing')
    .replace(/^"" is not a number.*/, 'is empty; type a number')
    .replace(/"[^"]*"|\b[a-z]+[A-Z]\w*/g, titleOf)
}

export function locate(draft: Draft, problem: Advice, severity: Finding['severity']): Finding {
  const path = stepsOf(draft, problem.path)
  const owner = ownerOf(draft, path)
  const place = /\(([-\d.e+]+(?:, [-\d.e+]+){1,2})\)/.exec(problem.message)?.[1].split(', ').map(Number)
  const message = inFormWords(draft, problem, owner)
  return { ...problem, message, severity, owner, where: wordsFor(draft, path, owner).join(' › '), place }
}

/** Of the fields' paths: the problem's own, else the first inside it, else the nearest around it. */
export function nearestField(path: string, fields: string[]): number {
  const inside = (inner: string, outer: string): boolean => `${inner}.`.startsWith(`${outer}.`)
  const own = fields.findIndex((field) => inside(field, path))
  return own >= 0 ? own : fields.findLastIndex((field) => inside(path, field))
}
