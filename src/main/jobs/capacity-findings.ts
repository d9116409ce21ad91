/** What a capacity search has found so far, as a result, and as the state that it goes on from. */
import type { Bracket } from '@core/analysis/capacity/bracket';
import { totalDemand } from '@core/analysis/capacity/demand';
import { Effort } from '@core/analysis/capacity/effort';
import { dropsToShow, scenarioAt } from '@core/analysis/capacity/spec';
import type {
  CapacityBracket,
  CapacityResult,
  CapacitySpec,
  SchemeCapacity,
} from '@core/analysis/study/types';
import { describeModel, modelWarnings } from '@core/channel/path-loss';
import { heedsClusterCap, schemeEntries, SCHEMES, type ByScheme, type SchemeId } from '@core/model/schemes';
import { describeBracket } from '@core/presentation/capacity';
import { linkNote } from '@core/scenario/link';
import { isLinkField, SETTINGS } from '@core/scenario/settings';
import { listWords } from '@core/text/suggest';
import { formatCount } from '@core/text/units';
import type { KnownOutages } from './capacity-source';
import type { Checkpoint } from './checkpoint';

/** A search goes on by starting again on the outages that it knows, which takes the same path at once. */
interface SearchState {
  share: number;
  known: ByScheme<KnownOutages>;
}

/** After storing its state, a search works for this many times as long as that took. */
const REST_FACTOR = 30;
const UNTRIED: CapacityBracket = { meets: null, misses: null, estimate: null, probes: [] };

const appliesTo = (spec: CapacitySpec, id: SchemeId): boolean =>
  spec.vary !== 'maxClusterSize' || heedsClusterCap(id);

function searchWarnings(spec: CapacitySpec, schemes: ByScheme<SchemeCapacity>): string[] {
  const { drops, maxOutage } = spec;
  const warnings: string[] = [];
  if (!spec.schemes.every((id) => appliesTo(spec, id))) {
    const names = spec.schemes.filter(heedsClusterCap).map((id) => SCHEMES[id].shortName);
    warnings.push(
      `The largest cluster limits only ${listWords(names, 'and')}, so the other schemes are left out.`,
    );
  }
  if (schemeEntries(schemes).some(([, answer]) => answer.value !== null && answer.interval === null)) {
    const advice =
      maxOutage > 0
        ? `Take at least ${formatCount(Math.max(dropsToShow(maxOutage), 2 * drops), 'drop')}.`
        : 'Only a target above zero can be.';
    warnings.push(
      `An answer without an interval meets the target in these ${formatCount(drops, 'drop')}, but is not shown to meet it at 95% confidence. ${advice}`,
    );
  }
  return warnings;
}

function blankResult({ scenario, seed, drops, vary, maxOutage, measure }: CapacitySpec): CapacityResult {
  return {
    scenario: scenario.name,
    seed,
    drops,
    model: describeModel(scenario),
    ...linkNote([scenario], [vary].filter(isLinkField)),
    warnings: modelWarnings(scenario),
    vary,
    seeks: SETTINGS[vary].demanding === 'higher' ? 'highest' : 'lowest',
    maxOutage,
    measure,
    schemes: {},
  };
}

function withDemand(spec: CapacitySpec, answer: SchemeCapacity): SchemeCapacity {
  if (spec.vary !== 'load' || answer.value === null) return answer;
  const { value, ...rest } = answer;
  return { value, ...totalDemand(scenarioAt(spec, value)), ...rest };
}

/** Release 1.0 left no state in a checkpoint, only a result with the schemes that it had finished. */
export class Findings {
  readonly effort: Effort;
  /** The schemes that had no answer when this attempt began. */
  readonly left: SchemeId[];
  readonly known: ByScheme<KnownOutages>;
  private readonly blank: CapacityResult;
  private readonly answers: ByScheme<SchemeCapacity>;
  private readonly searching = new Map<SchemeId, CapacityBracket>();
  private nextStoreAt = 0;

  constructor(
    private readonly spec: CapacitySpec,
    private readonly checkpoint: Checkpoint<CapacityResult>,
    private readonly progress?: (share: number, note?: string) => void,
  ) {
    const searched = spec.schemes.filter((id) => appliesTo(spec, id));
    const earlier = checkpoint.get('result');
    const state = checkpoint.get('state') as SearchState | null;
    this.blank = blankResult(spec);
    this.answers = { ...earlier?.schemes };
    this.left = searched.filter((id) => !this.answers[id]);
    this.known = state?.known ?? {};
    this.effort = new Effort(spec, this.left, state?.share ?? 1 - this.left.length / searched.length);
    for (const id of this.left) this.searching.set(id, earlier?.searching?.[id] ?? UNTRIED);
    progress?.(this.effort.share);
  }

  get result(): CapacityResult {
    const { blank, answers, searching } = this;
    const warnings = [...blank.warnings, ...searchWarnings(this.spec, answers)];
    return {
      ...blank,
      warnings,
      schemes: answers,
      ...(searching.size > 0 && { searching: Object.fromEntries(searching) }),
    };
  }

  /** Reports progress. It stores the scheme's bracket too, unless that is too soon after the last and not `urgent`. */
  narrow(scheme: SchemeId, bracket: Bracket, urgent = false): void {
    const startedAt = performance.now();
    if (urgent || startedAt >= this.nextStoreAt) {
      this.searching.set(scheme, bracket.soFar);
      this.store();
      this.nextStoreAt = startedAt + REST_FACTOR * (performance.now() - startedAt);
    }
    const { share } = this.effort;
    const soFar = describeBracket(this.blank, this.searching.get(scheme) ?? UNTRIED) ?? 'first values';
    this.progress?.(share, `${Math.floor(100 * share)}% (${SCHEMES[scheme].shortName}: ${soFar})`);
  }

  answer(scheme: SchemeId, answer: SchemeCapacity): void {
    this.answers[scheme] = withDemand(this.spec, answer);
    this.searching.delete(scheme);
    this.known[scheme] = undefined;
    this.effort.close(scheme);
    this.store();
  }

  private store(): void {
    this.checkpoint.set('result', this.result);
    this.checkpoint.set('state', { share: this.effort.share, known: this.known } satisfies SearchState);
  }
}
