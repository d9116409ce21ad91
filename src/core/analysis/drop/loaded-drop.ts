/** The drop that this thread worked on last. Explanations and checks follow a solve, and reuse its work. */
import type { ByScheme, SchemeId } from '../../model/schemes';
import { cellsOf } from '../../scenario/schema';
import { createNetworkDrops } from '../service/drops';
import { serve, type Service } from '../service/service';
import { type Answer, answerFast } from './answers';
import type { DropRequest } from './types';

export interface LoadedDrop {
  service: Service;
  cellIds: string[];
  /** The fast engine's answers so far, one for each carrier that has users. */
  answers: ByScheme<Answer[]>;
}

let last: { key: string; loaded: LoadedDrop } | undefined;

export function loadDrop(request: DropRequest): LoadedDrop {
  const { scenario, seed, drop, schemes, alphas } = request;
  const fromFiles = request.channelsNpy ?? request.beamsNpy;
  const key = JSON.stringify([{ ...scenario, background: null, coverage: null }, seed, drop, alphas]);
  if (!fromFiles && last?.key === key) return last.loaded;
  last = undefined;
  const drawn = createNetworkDrops(scenario, request).draw(seed, drop);
  const loaded = {
    service: serve(scenario, drawn, schemes, alphas),
    cellIds: cellsOf(scenario).map(({ cell }) => cell.id),
    answers: {},
  };
  last = fromFiles ? undefined : { key, loaded };
  return loaded;
}

/** The fast engine's answers, solved now unless they are already known. */
export const fastAnswers = ({ service, answers }: LoadedDrop, scheme: SchemeId): Answer[] =>
  (answers[scheme] ??= answerFast(service, scheme, {}));
