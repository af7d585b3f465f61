/** The real solver, whose threads meet an uncaught error once the first checkpoint has been sent. */
process.on('worker', (worker) => {
  worker.on('message', ({ type }) => {
    if (type === 'checkpoint') worker.emit('error', new RangeError('memory access out of bounds'))
  })
})
await import('../../../src-solver/process.ts')
