/** What can be drawn over a field. `edges` are those of a 3D body, and `stresses` the principal effective ones. */
export const MARKS = ['layers', 'supports', 'loads', 'water', 'edges', 'isolines', 'stresses', 'plastic'] as const
export type Mark = (typeof MARKS)[number]

/** Those that show the model, which are drawn unless they are switched off. */
export const MODEL_MARKS: Mark[] = ['layers', 'supports', 'loads', 'water', 'edges']
