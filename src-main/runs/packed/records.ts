/**
 * The framing of a run file: a signature and a version, then records. Each is its length and its CRC-32, as
 * little-endian 32-bit numbers, and its bytes. It is written and read as a stream, so a run may be larger than memory.
 */
import { crc32 } from 'node:zlib'
import { refuse } from '../../../src-solver/values/problems.ts'
import { toBlob } from '../../store/blobs.ts'

/** Version 2 adds to version 1 the cut cells, the scheme and the restart; version 3 the envelopes and a shaken base. */
export const RUN_FILE_VERSION = 3
export const RUN_FILE_ENDING = 'periporo'
const SIGNATURE = Buffer.from('PeriPoro run\n')

function numbers(...values: number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length)
  values.forEach((value, i) => bytes.writeUInt32LE(value, 4 * i))
  return bytes
}

export function opening(): Buffer {
  return Buffer.concat([SIGNATURE, numbers(RUN_FILE_VERSION)])
}

export function record(data: ArrayBufferView): Buffer[] {
  const bytes = toBlob(data)
  return [numbers(bytes.length, crc32(bytes)), bytes]
}

/** Holds only bytes that have arrived, so a false length in the file allocates nothing. */
export class RecordReader {
  private readonly chunks: AsyncIterator<Uint8Array>
  private readonly source: string
  private rest: Uint8Array = new Uint8Array()

  constructor(chunks: AsyncIterable<Uint8Array>, source: string) {
    this.chunks = chunks[Symbol.asyncIterator]()
    this.source = source
  }

  damaged(fault: string): never {
    refuse('', `${this.source} is damaged: ${fault}. Nothing was imported.`)
  }

  async open(): Promise<void> {
    const bytes = await this.upTo(SIGNATURE.length + 4)
    if (bytes.length < SIGNATURE.length + 4 || !SIGNATURE.equals(bytes.subarray(0, SIGNATURE.length))) {
      refuse('', `${this.source} is not a PeriPoro run file`)
    }
    const version = bytes.readUInt32LE(SIGNATURE.length)
    if (version > RUN_FILE_VERSION) {
      refuse(
        '',
        `${this.source} has version ${version}, and this release reads up to ${RUN_FILE_VERSION}; update PeriPoro`,
      )
    }
  }

  /** The next record, which must have from `least` to `most` bytes. */
  async next(what: string, least: number, most: number = least): Promise<Buffer> {
    const head = await this.upTo(8)
    if (head.length < 8) this.damaged(`it ends before ${what}`)
    const length = head.readUInt32LE(0)
    if (length < least || length > most) this.damaged(`${what} cannot have ${length} bytes`)
    const bytes = await this.upTo(length)
    if (bytes.length < length) this.damaged(`it ends within ${what}`)
    if (crc32(bytes) !== head.readUInt32LE(4)) this.damaged(`${what} fails its checksum`)
    return bytes
  }

  async finish(): Promise<void> {
    if ((await this.upTo(1)).length > 0) this.damaged('there is more after the end of the run')
  }

  private async upTo(length: number): Promise<Buffer> {
    const parts: Uint8Array[] = []
    for (let missing = length; missing > 0; missing -= parts.at(-1)!.length) {
      if (this.rest.length === 0) {
        const { done, value } = await this.chunks.next()
        if (done) break
        this.rest = value
      }
      parts.push(this.rest.subarray(0, missing))
      this.rest = this.rest.subarray(missing)
    }
    return Buffer.concat(parts)
  }
}
