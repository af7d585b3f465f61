/** What a column of a borehole log holds, by its heading. */
import type { SoilValues } from '../../shared/api/boreholes.ts'
import { splitHeading } from '../table-header.ts'

export type Role =
  | 'borehole'
  | 'soil'
  | 'top'
  | 'bottom'
  | 'thickness'
  | 'ground'
  | 'level'
  | 'water'
  | 'x'
  | 'y'
  | 'z'
  | keyof SoilValues

export interface Heading {
  role?: Role
  /** Among columns of one role, the lowest is read. */
  rank: number
  text: string
  unit?: string
  /** Whether it says that its numbers are depths, or levels. */
  sense?: 'depth' | 'level'
}

const WEIGHT = '(weight|unit wt|density|γ|gamma|ρ|rho)'

/** The first that fits counts. Words are in lower case, with single blanks between them. */
const ROLES: [Role | undefined, RegExp][] = [
  [undefined, /content|moisture|sample|\bspt\b|dry|total depth|final depth|hole depth|dilat|remark|comment/],
  // These share words with a soil's values, and are other quantities.
  [
    undefined,
    /(relative|particle|grain|solids?|submerged|buoyant|effective) (unit )?(density|weight|wt)|density index/,
  ],
  [undefined, /(interface|wall|skin|sleeve) friction|friction ratio|^([sc] ?u|e|v ?s) .*\b(top|bottom|base)\b/],
  [undefined, /(residual|remou?lded|critical( state)?|constant volume) .*(friction|phi|cohesion|strength)/],
  ['unitWeightAboveWater', new RegExp(`${WEIGHT} ?(unsat|moist|above)|\\b(unsat|moist).* ${WEIGHT}`)],
  ['unitWeight', new RegExp(`${WEIGHT} ?(sat|below|under)|\\bsat.* ${WEIGHT}`)],
  ['water', /water|\b(gwl|gwt|gw|wl|wt|swl|phreatic)\b(?<!unit wt)/],
  ['ground', /^(ground|surface|collar|gl|egl|loca gl)\b(?! (type|model|description))/],
  ['x', /^(x|easting|east|chainage|ch|station|distance|position|loca nate)\b/],
  ['y', /^(y|northing|north|offset|loca natn)\b/],
  ['z', /^z( coord\w*)?$/],
  ['thickness', /thick|^(h|dz|height)$/],
  ['top', /\b(from|top|start|upper)\b/],
  ['bottom', /\b(to|bottom|bot|base|end|lower)\b/],
  ['bottom', /\bdepth\b/],
  ['level', /^(reduced )?(level|elevation|elev|el|rl)$/],
  ['unitWeight', /unit (weight|wt)|density|^(γ|gamma|ρ|rho) ?(b|bulk|t)?$/],
  ['shearWaveSpeed', /^v ?s\b|(shear|s) wave|shear velocity/],
  ['youngsModulus', /^e( ?(ref|s|50))?$|young|elastic modulus|^modulus$|^stiffness$/],
  ['poissonRatio', /^(ν|nu|v)$|poisson/],
  ['undrainedStrength', /^[sc] ?u$|undrained (shear )?strength|undrained cohesion/],
  ['cohesion', /^c( ?ref)?$|cohesion/],
  ['frictionAngle', /^(φ|ϕ|ø|phi)$|friction|\bphi\b/],
  ['conductivity', /^k ?(v|sat)?$|permeability|conductivity/],
  ['damping', /damping|^(ξ|d ?min)$/],
  ['borehole', /\b(bore ?hole|boring|bore|hole|bh|location|well|cpt|loca id|point ?id)\b|^id$/],
  ['soil', /^(soil|material)( (name|type|layer))?$/],
  ['soil', /strat|litholog|geolog|formation|^unit$|^(layer )?(name|type)$/],
  ['soil', /soil|material|uscs|class|desc/],
  ['soil', /^layer$/],
]

const LEVEL = /\b(level|elev\w*|el|rl|m? ?(a?od|asl|msl|ahd|nap)|datum)\b/
const DEPTH = /\b(depth|m? ?bgl|ft ?bgs|bgs|below)\b/
const DATUM = /\s*\.?(a?od|asl|msl|ahd|nap|rl|bgl|bgs)$/i
/** A unit after a name with no brackets, as in "Depth m" and "depth_ft". */
const BARE_UNIT = /[ _](m|ft|cm|mm|feet|[kM]Pa|[kp]sf|pcf|deg|m\/s|ft\/s|kN\/m[3³]|m ?(?:bgl|A?OD))$/i

const wordsOf = (text: string): string =>
  text
    .replace(/(?<=[a-z]{2})(?=[A-Z][a-z])/g, ' ')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim()

/** `below` is the cell under it, in a row of units. */
export function readHeading(text: string, below: string = ''): Heading {
  const split = splitHeading(text.replace(/\s*[:=]$/, ''))
  const bare = split.unit === null ? BARE_UNIT.exec(split.name) : null
  const name = wordsOf(bare ? split.name.slice(0, bare.index) : split.name)
  const unit = split.unit ?? bare?.[1] ?? below.replace(/^[([]|[)\]]$/g, '')
  // In "Depth to water" and "Depth to top", "to" is no bottom. A small e is a void ratio, and a capital K a bulk modulus.
  // A prime makes γ the submerged weight.
  const isOther = (/^e0?$/.test(split.name) && !/pa|sf|si/i.test(unit)) || /^(γ|gamma) ?['′’]/i.test(text)
  const rank = isOther || (split.name === 'K' && /pa$/i.test(unit)) ? 0 : ROLES.findIndex(([, is]) => is.test(name))
  const [all, datum] = [`${name} ${wordsOf(unit)}`, wordsOf(unit)]
  const role = ROLES[rank]?.[0]
  // "Water level" is said of depths too.
  const saysLevel = role === 'water' ? LEVEL.test(all.replace('level', '')) : LEVEL.test(all)
  const sense = LEVEL.test(datum) ? 'level' : DEPTH.test(all) ? 'depth' : saysLevel ? 'level' : undefined
  return { role, rank, text, unit: unit.replace(DATUM, '').replace(/^[-–]$/, '') || undefined, sense }
}

/** "BH1", "B-2", "Borehole 3". */
export const isBoreholeName = (text: string): boolean =>
  /^(bore ?hole|boring|hole|bh|b|cpt|tp|ws|sb|rc)(\W*\d\w*|\W+\w[\w-]{0,7})$/i.test(text)
