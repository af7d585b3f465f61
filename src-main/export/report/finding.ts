/** Finds what a layout names in the run at hand. What is not there is refused, in words for the report's reader. */
import type { Model } from '../../../src-solver/model/schema.ts'
import { ModelError, refuse } from '../../../src-solver/values/problems.ts'
import type { Labels, StageChoice } from '../../shared/report/sections.ts'
import type { Outcome } from '../../shared/report/layout.ts'
import type { Member, Subject } from './subject.ts'

const MOST_LISTED = 8

/** "“A”, “B” and “C”". */
export function listed(names: string[], quoted: boolean = true): string {
  const shown = names.slice(0, MOST_LISTED).map((name) => (quoted ? `“${name}”` : name))
  if (names.length > MOST_LISTED) shown.push(`${names.length - MOST_LISTED} more`)
  return new Intl.ListFormat('en-GB').format(shown)
}

export const stageTitle = ({ stages }: Model, stage: number): string => stages[stage].name || `Stage ${stage + 1}`

/** For a caption: " in the stage “Dig”", where there are several. */
export const duringStage = (model: Model, stage?: number, words: string = 'in'): string =>
  stage === undefined || model.stages.length === 1 ? '' : ` ${words} the stage “${stageTitle(model, stage)}”`

/** For a caption: " of Run 1", where the report has several and this shows the first. */
export const ofFirst = ({ members }: Subject): string => (members.length > 1 ? ` of ${members[0].short}` : '')

/** Symbols and people's names keep their case: σ′, K₀, Young's modulus. */
export const capital = (words: string): string => words.replace(/^[a-z](?=[a-z ])/, (letter) => letter.toUpperCase())
export const lower = (words: string): string =>
  words.replace(/^(?!Young|Poisson|Darcy|Rayleigh|New[tm])[A-Z](?=[a-z])/, (letter) => letter.toLowerCase())
export const reasonIn = ({ problems }: ModelError): string => problems[0].message.replace(/\.$/, '')

/** The making of one section: its subject, and what it had to put up with. */
export class Finder {
  readonly subject: Subject
  readonly remarks = new Set<string>()
  readonly usual: NonNullable<Outcome['usual']> = { caption: '', names: [] }
  private readonly labels: Labels

  constructor(subject: Subject, labels: Labels = {}) {
    this.subject = subject
    this.labels = labels
  }

  /** Undefined stands for the whole run. */
  stage(choice: StageChoice, model: Model = this.subject.model): number | undefined {
    const { name, type } = choice ?? {}
    if (name === undefined && type === undefined) return undefined
    const isOfType = (stage: Model['stages'][number]): boolean => type === undefined || stage.type === type
    const named = model.stages.findLastIndex((stage, i) => stageTitle(model, i) === name && isOfType(stage))
    if (named >= 0) return named
    const alike = type === undefined ? -1 : model.stages.findLastIndex(isOfType)
    if (alike < 0) {
      const wanted =
        name === undefined ? `${type} stage` : `stage “${name}”${type ? `, nor any other ${type} stage` : ''}`
      refuse('', `the model has no ${wanted}; it has ${listed(model.stages.map((_, i) => stageTitle(model, i)))}`)
    }
    if (name !== undefined) this.remarks.add(`“${stageTitle(model, alike)}” stands in for the stage “${name}”.`)
    return alike
  }

  /** What each run gives. One that has nothing to give is left out with a remark, unless all are such. */
  async fromEach<Part>(take: (member: Member) => Part | Promise<Part>): Promise<{ member: Member; part: Part }[]> {
    const found: { member: Member; part: Part }[] = []
    const lacking: [Member, ModelError][] = []
    for (const member of this.subject.members) {
      try {
        found.push({ member, part: await take(member) })
      } catch (error) {
        if (!(error instanceof ModelError)) throw error
        lacking.push([member, error])
      }
    }
    if (found.length === 0) throw lacking[0][1]
    for (const [{ short }, error] of lacking) this.remarks.add(`${short} is left out: ${reasonIn(error)}.`)
    return found
  }

  label(role: 'x' | 'y' | 'legend', usual: string): string {
    this.usual[role] = usual
    return this.labels[role] || usual
  }

  /** The user's words for a curve, a panel or a part of a drawing. */
  readonly name = (usual: string): string => {
    if (usual && !this.usual.names.includes(usual)) this.usual.names.push(usual)
    const { names = {} } = this.labels
    return (Object.hasOwn(names, usual) && names[usual]) || usual
  }
}

/** Undefined where what is asked for is not there. */
export async function ifFound<Value>(find: () => Value | Promise<Value>): Promise<Value | undefined> {
  try {
    return await find()
  } catch (error) {
    if (error instanceof ModelError) return undefined
    throw error
  }
}
