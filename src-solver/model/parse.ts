import type { z } from 'zod'
import { checkBoreholes } from './boreholes/checks.ts'
import { asWritten, layOut } from './boreholes/layers.ts'
import { findInconsistencies } from './consistency.ts'
import { ModelError, refuse, refuseAny, type Problem } from '../values/problems.ts'
import { hintForKey } from './key-hints.ts'
import { dimensionOf, FORMAT_VERSION, modelSchema, type Model } from './schema.ts'
import { suggest } from '../values/suggest.ts'

type Issue = z.core.$ZodRawIssue

const TYPE_NAMES: Record<string, string> = {
  object: 'an object in braces',
  record: 'an object in braces',
  array: 'a list in brackets',
  tuple: 'a list in brackets',
  string: 'text in quotes',
  boolean: 'true or false',
  int: 'a whole number',
}

function show(value: unknown): string {
  if (Array.isArray(value)) return 'a list'
  if (typeof value === 'object' && value !== null) return 'an object'
  return typeof value === 'string' ? JSON.stringify(value) : String(value)
}

function choose(given: unknown, options: readonly unknown[]): string {
  if (given === undefined) return `is missing; add one of ${options.map(show).join(', ')}`
  if (options.length === 1) return `is ${show(given)}; it must be ${show(options[0])}`
  return `${show(given)} is not known; ${suggest(String(given), options.map(String))}`
}

function sizeMessage(input: unknown, words: string, limit: number | bigint): string {
  if (input === '') return 'is empty; give it a name'
  if (Array.isArray(input)) return `has ${input.length} entries; it must have ${words} ${limit}`
  return `is ${show(input)}; it must be ${words} ${limit}`
}

function unionMessage(issue: Extract<Issue, { code: 'invalid_union' }>): string {
  if (issue.discriminator) {
    const options = (issue.inst as z.ZodDiscriminatedUnion<z.ZodObject[]>).options
    const given = (issue.input as Record<string, unknown>)[issue.discriminator]
    return choose(
      given,
      options.map(({ shape }) => (shape[issue.discriminator!] as z.ZodLiteral).value),
    )
  }
  if (issue.input === undefined) return 'is missing; add it'
  // A branch that took the input's type, and then found fault with its value, knows the cause.
  const specific = issue.errors.flat().find(({ code }) => code !== 'invalid_type' && code !== 'invalid_union')
  return specific?.message ?? `is ${show(issue.input)}; it must be a number, or text such as "25 MPa" or a name`
}

function describe(issue: Issue): string | undefined {
  switch (issue.code) {
    case 'unrecognized_keys': {
      const known = Object.keys((issue.inst as z.ZodObject).shape).filter((key) => key !== '$schema')
      return issue.keys.map((key) => `unknown key; ${hintForKey(key, known)}`).join('\n')
    }
    case 'invalid_type':
      if (issue.input === undefined) return 'is missing; add it'
      return `is ${show(issue.input)}; it must be ${TYPE_NAMES[issue.expected] ?? `a ${issue.expected}`}`
    case 'invalid_value':
      return choose(issue.input, issue.values)
    case 'invalid_union':
      return unionMessage(issue)
    case 'invalid_key':
      return 'has an empty name; give it one'
    case 'too_small':
      return sizeMessage(issue.input, issue.exact ? 'exactly' : 'at least', issue.minimum)
    case 'too_big':
      return sizeMessage(issue.input, issue.exact ? 'exactly' : 'at most', issue.maximum)
    default:
      return undefined
  }
}

function toProblems(issue: z.core.$ZodIssue): Problem[] {
  const path = issue.path.map(String)
  if (issue.code !== 'unrecognized_keys') return [{ path: path.join('.'), message: issue.message }]
  const messages = issue.message.split('\n')
  return issue.keys.map((key, i) => ({ path: [...path, key].join('.'), message: messages[i] }))
}

/** Checks a value against a schema, and throws a `ModelError` that words every fault for the user. */
export function parseWith<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input, { error: describe })
  if (!result.success) throw new ModelError(result.error.issues.flatMap(toProblems))
  return result.data
}

/** Turns the content of a model file into a model. Faults that show only on the lattice are `planAnalysis`'s. */
export function parseModel(input: unknown): Model {
  if (typeof input !== 'object' || input === null || Array.isArray(input)) {
    refuse('', `A model is a JSON object in braces, but this is ${show(input)}.`)
  }
  if ('format' in input && typeof input.format === 'number' && input.format > FORMAT_VERSION) {
    refuse('format', `is ${input.format}, but this release reads format ${FORMAT_VERSION}; update PeriPoro`)
  }
  const model = parseWith(modelSchema, input)
  if (model.boreholes) refuseAny([...checkBoreholes(model.boreholes, dimensionOf(model))])
  layOut(model)
  refuseAny(asWritten(findInconsistencies(model), model, input))
  return model
}
