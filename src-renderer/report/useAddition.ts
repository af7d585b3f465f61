import { useMessage } from 'naive-ui'
import { h } from 'vue'
import { useRouter } from 'vue-router'
import type { Section } from '../../src-main/shared/report/sections.ts'
import { api } from '../api/client.ts'
import { useAttempt } from '../api/useAttempt.ts'
import { reportRoute } from './route.ts'

/** Adds what a screen shows to the report of its runs, and leaves the user on that screen. */
export function useAddition(): ReturnType<typeof useAttempt<[string[], () => Section | Promise<Section>]>> {
  const [message, router] = [useMessage(), useRouter()]
  return useAttempt(async (runs: string[], section: () => Section | Promise<Section>) => {
    await api.reports.draft.sections.$post({ json: { subject: { runs }, section: await section() } })
    const link = { href: router.resolve(reportRoute({ runs })).href, style: 'color: var(--accent)' }
    const told = message.success(
      () => ['Added to the report. ', h('a', { ...link, onClick: () => told.destroy() }, 'Open it')],
      {
        duration: 6000,
      },
    )
  })
}
