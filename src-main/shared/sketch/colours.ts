export const SOIL_COLOURS = ['#c9a66b', '#8fa876', '#b9826a', '#8d9bb3', '#c4bd72', '#a68bb0']
/** How much of a material's colour shows in a picture; the rest is the panel's. */
export const TONE = 0.6

type Materials = Record<string, { colour?: string }>

/** A material's own colour, or else one by its place in the list. Grey stands for a material that is not there. */
export function colourOf(materials: Materials, name: string): string {
  const index = Object.keys(materials).indexOf(name)
  if (index < 0) return '#999999'
  const { colour = '' } = materials[name]
  return /^#[0-9a-f]{6}$/i.test(colour) ? colour : SOIL_COLOURS[index % SOIL_COLOURS.length]
}

/** In CSS, toned to the theme. */
export function materialColour({ materials }: { materials: Materials }, name: string): string {
  return `color-mix(in srgb, ${colourOf(materials, name)} ${100 * TONE}%, var(--panel))`
}
