export function toBlob({ buffer, byteOffset, byteLength }: ArrayBufferView): Buffer {
  return Buffer.from(buffer, byteOffset, byteLength)
}

/** A blob's bytes as a buffer of their own. A small blob may lie unaligned in a shared one, and is then copied. */
export function fromBlob(blob: Buffer): ArrayBuffer {
  return blob.byteLength === blob.buffer.byteLength ? (blob.buffer as ArrayBuffer) : new Uint8Array(blob).buffer
}
