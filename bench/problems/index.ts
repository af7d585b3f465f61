import { problems as biaxialElements } from './biaxial-elements.ts'
import { problems as embankment } from './embankment.ts'
import { problems as footing } from './footing.ts'
import { problems as gibson } from './gibson.ts'
import { problems as gravity } from './gravity.ts'
import { problems as lame } from './lame.ts'
import { problems as layeredFooting } from './layered-footing.ts'
import { problems as levelLayers } from './level-layers.ts'
import { problems as mandelCryer } from './mandel-cryer.ts'
import { problems as outlines } from './random/outlines.ts'
import { problems as planes } from './random/planes.ts'
import { problems as seams } from './seams.ts'
import { problems as siteLayers } from './site-layers.ts'
import type { Problem } from './solve.ts'
import { problems as terzaghi } from './terzaghi.ts'
import { problems as wall } from './wall.ts'
import { problems as waves } from './waves.ts'

export const PROBLEMS: Problem[] = [
  ...terzaghi,
  ...mandelCryer,
  ...gravity,
  ...waves,
  ...footing,
  ...gibson,
  ...outlines,
  ...planes,
  ...levelLayers,
  ...siteLayers,
  ...seams,
  ...lame,
  ...layeredFooting,
  ...wall,
  ...embankment,
  ...biaxialElements,
]
