import { getSystemErrorMap } from 'node:util'

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code
}

/** The operating system's reason alone ("permission denied"), for a message that names the file itself. */
export function reasonOf(error: unknown): string {
  const errno = (error as NodeJS.ErrnoException | undefined)?.errno
  return (errno && getSystemErrorMap().get(errno)?.[1]) || messageOf(error)
}
