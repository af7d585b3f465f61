import './api/no-eval.ts'
import '@fontsource-variable/inter/index.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import App from './app/App.vue'
import { router } from './app/router.ts'
import './app/style.css'

createApp(App).use(createPinia()).use(router).mount('#app')
