import { createRouter, createWebHashHistory, type Router } from 'vue-router'
import CompareWorkspace from '../compare/CompareWorkspace.vue'
import StartWorkspace from '../start/StartWorkspace.vue'
import RunsWorkspace from '../runs/RunsWorkspace.vue'

// Places live in the fragment, so that both shells serve a single page.
export const router: Router = createRouter({
  history: createWebHashHistory(),
  routes: [
    { path: '/model', component: StartWorkspace },
    { path: '/model/edit', component: () => import('../editor/EditorWorkspace.vue') },
    { path: '/runs', component: RunsWorkspace },
    { path: '/results/:id?', component: () => import('../results/ResultsWorkspace.vue'), props: true },
    { path: '/compare', component: CompareWorkspace },
    { path: '/studies/:id?', component: () => import('../studies/StudiesWorkspace.vue'), props: true },
    { path: '/report', component: () => import('../report/ReportWorkspace.vue') },
    { path: '/:unknown(.*)*', redirect: () => ({ path: '/model', params: {} }) },
  ],
})
