/** A report's headings, paragraphs and figures as strips. */
import { max } from 'd3-array'
import {
  COLOURS,
  HALF_WIDTH,
  headingText,
  isHalf,
  isRightToLeft,
  TEXT_WIDTH,
  TONES,
  type Block,
  type Figure,
  type Heading,
  type Paragraph,
  type Placed,
} from '../document.ts'
import { box, rule, text, type Mark } from '../marks.ts'
import { LEADING, linesOf, setLines, SIZES, withoutWidows, type Strip } from './strip.ts'
import { tableStrips } from './table.ts'

const INDENT = 12
const BOX_PAD = 4
/** A figure is shrunk this far at most, to fill a page instead of beginning the next. */
const LEAST_SCALE = 0.85

function headingStrip(heading: Heading): Strip {
  const lines = linesOf(headingText(heading), SIZES.heading, TEXT_WIDTH, true)
  const height = lines.length * LEADING * SIZES.heading + 1
  const style = { bold: true, colour: COLOURS.accent }
  const marks: Mark[] = [
    { kind: 'anchor', name: `part-${heading.number}` },
    ...setLines(lines, { x: 0, top: 0, width: TEXT_WIDTH }, SIZES.heading, style),
    rule(0, height, TEXT_WIDTH, COLOURS.accent),
  ]
  return { height, marks, gap: 20, keep: true, heading: heading.number }
}

export function paragraphStrips({ text: words, style }: Paragraph, size: number = SIZES.body): Strip[] {
  if (style === 'note') size = SIZES.small
  const tone = style && style !== 'note' && style !== 'item' ? TONES[style] : undefined
  const x = tone || style === 'item' ? INDENT : 0
  const width = TEXT_WIDTH - (tone ? 2 * x : x)
  const lines = linesOf(words, size, width)
  const look = { colour: style === 'note' ? COLOURS.muted : undefined, rightToLeft: isRightToLeft(words) }
  const strips = lines.map((line, i): Strip => {
    const [top, below] = [i === 0, i === lines.length - 1].map((isEnd) => (tone && isEnd ? BOX_PAD : 0))
    const height = top + LEADING * size + below
    // Each line's ground reaches under the next, or a reader would show seams.
    const reach = height + (below ? 0 : 0.5)
    const marks: Mark[] = [
      ...(tone ? [box(0, 0, TEXT_WIDTH, reach, { fill: tone.ground }), box(0, 0, 3, reach, { fill: tone.bar })] : []),
      ...(style === 'item' && i === 0 ? [text('•', 3, size, size)] : []),
      ...setLines([line], { x, top, width }, size, look),
    ]
    return { height, marks, gap: i > 0 ? 0 : style === 'note' || style === 'item' ? 3 : 7 }
  })
  return withoutWidows(strips)
}

/** One figure, or two side by side. Each is in one piece with its caption. */
function figureStrip(figures: Figure[], scale: number = 1): Strip {
  const slot = figures.length > 1 ? HALF_WIDTH : TEXT_WIDTH
  const tallest = max(figures, ({ picture }) => picture.height)!
  const captions = figures.map(({ caption }) => linesOf(caption, SIZES.table, slot))
  const top = scale * tallest + 3
  const height = top + max(captions, ({ length }) => length)! * LEADING * SIZES.table + 2
  const marks = figures.flatMap(({ picture }, i): Mark[] => {
    const x = i * (TEXT_WIDTH - slot)
    return [
      {
        kind: 'picture',
        picture,
        x: x + (slot - scale * picture.width) / 2,
        y: scale * (tallest - picture.height),
        scale,
      },
      ...setLines(captions[i], { x, top, width: slot }, SIZES.table, { align: 'center' }),
    ]
  })
  function shrink(room: number): Strip | undefined {
    const needed = scale - (height - room + 0.01) / tallest
    return needed >= LEAST_SCALE ? figureStrip(figures, needed) : undefined
  }
  return { height, marks, gap: 12, shrink }
}

function stripsOfBlock(block: Block): Strip[] {
  switch (block.kind) {
    case 'heading':
      return [headingStrip(block)]
    case 'paragraph':
      return paragraphStrips(block)
    case 'table':
      return tableStrips(block)
    case 'figure':
      return [figureStrip([block])]
    case 'listing':
      return paragraphStrips({ kind: 'paragraph', text: block.abridged }, 7)
    case 'break':
      return [{ height: 0, marks: [], newPage: true, keep: true }]
  }
}

export function stripsOf(blocks: Placed[]): Strip[] {
  const strips: Strip[] = []
  for (let i = 0; i < blocks.length; i++) {
    const [block, next] = [blocks[i], blocks[i + 1]]
    const { section } = block
    if (isHalf(block) && isHalf(next)) {
      strips.push({ height: 0, marks: [], keep: true, section: blocks[++i].section })
      strips.push({ ...figureStrip([block, next]), section })
      continue
    }
    const isLead = next?.kind === 'listing' || (next?.kind === 'paragraph' && next.style === 'note')
    const own = stripsOfBlock(block)
    own.forEach((strip, j) => strips.push({ ...strip, section, keep: strip.keep || (isLead && j === own.length - 1) }))
  }
  return strips
}
