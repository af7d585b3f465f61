// Draws the app's logo as the installers' icon, from which electron-builder makes each system's own sizes and format.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createCanvas, loadImage } from '@napi-rs/canvas'
import { ROOT } from './tools.js'

const SIZE = 1024
/** Icons in the dock of macOS leave this much clear. */
const MARGIN = 100

const side = SIZE - 2 * MARGIN
const logo = readFileSync(join(ROOT, 'src-renderer/app/logo.svg'), 'utf8')
const image = await loadImage(Buffer.from(logo.replace('<svg', `<svg width="${side}" height="${side}"`)))
const canvas = createCanvas(SIZE, SIZE)
canvas.getContext('2d').drawImage(image, MARGIN, MARGIN)
writeFileSync(join(ROOT, 'packaging/icon.png'), await canvas.encode('png'))
