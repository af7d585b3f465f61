#!/usr/bin/env node
// CommonJS, so that any Node can read it. One that is too old for the product hands over to the packaged one.
const { fork } = require('node:child_process')
const { existsSync } = require('node:fs')
const { dirname, join } = require('node:path')

if (!existsSync(join(__dirname, '../out/main/cli.js'))) {
  console.error('PeriPoro is not built yet: run `npm install` in its folder.')
  process.exit(1)
} else if (parseInt(process.versions.node) >= 24) {
  if (process.channel) {
    // SIGKILL cannot be passed on, but it closes the channel to the launcher.
    process.on('disconnect', () => process.exit(1))
    process.channel.unref()
  }
  import('../out/main/cli.js')
} else {
  const manifest = require.resolve('node/package.json')
  const execPath = join(dirname(manifest), require(manifest).bin.node)
  if (!existsSync(execPath)) {
    const lack = `PeriPoro needs Node 24 and this is ${process.versions.node}, but npm did not set up the packaged one`
    console.error(`${lack}. Install again with scripts allowed for the package "node", or use a newer Node.`)
    process.exit(1)
  }
  const child = fork(__filename, process.argv.slice(2), { execPath, execArgv: [] })
  // On Windows the console signals the child itself, and `kill` would end it outright.
  const passOn = (signal) => process.platform === 'win32' || child.kill(signal)
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, passOn)
  child.on('exit', (status, signal) => {
    if (!signal) process.exit(status)
    process.off(signal, passOn).kill(process.pid, signal)
  })
}
