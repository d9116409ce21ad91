import { PAPER_STUDIES, paperRequest, type PaperStudy, type Shadowing } from '@core/analysis/study/paper';
import { defineStore } from 'pinia';
import { ref } from 'vue';
import { call } from '../bridge';
import { useLive } from '../stores/live';
import { isActive, useRuns } from '../stores/runs';
import { useStudyTab } from '../runs/study-tab';

/** Enough to see the curves within moments; more can be added. */
const FIRST_DROPS = 1000;

export const figureNumber = ({ id }: PaperStudy): string => id.replace('figure-', '');

function runName(study: PaperStudy, shadowing: Shadowing): string {
  const numbers = PAPER_STUDIES.filter(({ run }) => run === study.run).map(figureNumber);
  const figures = `Figure${numbers.length > 1 ? 's' : ''} ${new Intl.ListFormat('en-GB').format(numbers)}`;
  return `${figures} of the paper, ${shadowing}`;
}

/** The paper's figures. Those that plot the same run share it. */
export const usePaperForm = defineStore('paperForm', () => {
  const runs = useRuns();
  const tab = useStudyTab();
  const shadowing = ref<Shadowing>('per-antenna');
  const drops = ref(FIRST_DROPS);
  const started = new Map<string, string>();

  async function open(study: PaperStudy): Promise<void> {
    const request = paperRequest(study, shadowing.value, drops.value);
    if (request.kind === 'drop')
      return useLive().replay(request.spec, `${study.title}, ${shadowing.value}`, 'iterations');
    const key = `${study.run.name} ${shadowing.value} ${drops.value}`;
    const earlier = runs.entryOf(started.get(key) ?? null);
    if (earlier && !isActive(earlier) && earlier.status !== 'done')
      await call('runs.resume', { id: earlier.id });
    const entry = earlier ?? (await runs.start(request, runName(study, shadowing.value)));
    started.set(key, entry.id);
    tab.lookOf(entry.id).figure = study.figures[0];
    tab.show(entry);
  }

  return { shadowing, drops, open };
});
