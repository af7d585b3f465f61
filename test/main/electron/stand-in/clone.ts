/** The plain structured clone. Unlike Node's own for child processes, it refuses shared memory, as Electron does. */
import { Deserializer, Serializer } from 'node:v8'

export function pack(value: unknown): Buffer {
  const serializer = new Serializer()
  serializer.writeHeader()
  serializer.writeValue(value)
  return serializer.releaseBuffer()
}

export function unpack(bytes: unknown): unknown {
  const deserializer = new Deserializer(bytes as Buffer)
  deserializer.readHeader()
  return deserializer.readValue()
}
