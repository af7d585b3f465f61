/** Which example a model is, judged by its content alone: a name or a tag says nothing about the physics. */
import { isDeepStrictEqual } from 'node:util'
import { parseModel } from '../../src-solver/model/parse.ts'
import type { Model } from '../../src-solver/model/schema.ts'
import type { Limits } from '../shared/api/types.ts'
import { applyOverrides } from '../../src-solver/model/overrides.ts'
import { loadExamples, type CatalogueEntry } from './catalogue.ts'

/** The model less what cannot change its solution. */
function settings(model: Model): Partial<Model> {
  const stages = model.stages.map((stage) => ({ ...stage, name: '', frameTimes: undefined, frameSpacing: undefined }))
  return { ...model, $schema: undefined, name: undefined, output: undefined, probes: undefined, stages }
}

/** The model less its numerical settings and the time at which it stops. Any key not named here counts as physics. */
function physics(model: Model): object {
  const { stages, lattice, ...rest } = settings(model)
  return {
    ...rest,
    lattice: { ...lattice, spacing: undefined, horizonRatio: undefined, order: undefined },
    stabilization: undefined,
    stages: stages!.map((stage, i, all) => {
      const duration = i < all.length - 1 ? stage.duration : undefined
      return { ...stage, duration, timeStep: undefined, integrator: undefined }
    }),
  }
}

function timeStepping({ stages }: Model): object {
  return stages.map(({ timeStep, integrator }) => ({ timeStep, integrator }))
}

function agree(aspect: (model: Model) => object, a: Model, b: Model): boolean {
  return isDeepStrictEqual(aspect(a), aspect(b))
}

export function matchExample(model: Model): CatalogueEntry | undefined {
  return loadExamples().find((example) => agree(physics, model, example.model))
}

export function matchReference(example: CatalogueEntry, model: Model): CatalogueEntry['references'][0] | undefined {
  const sameSteps = agree(timeStepping, model, example.model)
  return example.references.find(({ sameTimeStepping }) => sameSteps || !sameTimeStepping)
}

/** The limits of the example or of its variant with the model's very settings; none for any other settings. */
export function matchLimits(example: CatalogueEntry, model: Model): Limits {
  const cases = [{ overrides: {}, limits: example.limits }, ...example.variants]
  const found = cases.find(({ overrides }) =>
    agree(settings, model, parseModel(applyOverrides(example.written, overrides))),
  )
  return found?.limits ?? {}
}
