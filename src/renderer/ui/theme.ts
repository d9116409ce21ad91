import { ref } from 'vue';

/** Whether the window is dark. The store of the view sets it. */
export const isDark = ref(false);
