/** A study's result, and its drops one by one, from the summaries that it keeps. */
import { describeModel, modelWarnings } from '../../channel/path-loss';
import type { DropRequest } from '../drop/types';
import type { Scenario } from '../../scenario/schema';
import { countUsers } from '../../scenario/traffic';
import { linkNote } from '../../scenario/link';
import { applySettings, isLinkField } from '../../scenario/settings';
import { SCHEMES, type SchemeId } from '../../model/schemes';
import { pointFigures } from './point-figures';
import { bytesPerDrop, Summaries } from './summaries';
import { countPoints, pointSettings } from './sweep';
import type { DropRow, StudyPoint, StudyResult, StudySpec, TunedAlphas } from './types';
import { electricalW, meanSlope } from '../../scenario/consumption';

/** Everything that a study's figures follow from. */
export interface StudyData {
  spec: StudySpec;
  /** Null unless α is tuned. */
  alphas: TunedAlphas | null;
  /** Of drops 0, 1, … as far as they are solved. */
  summaries: Uint8Array;
}

export type ModelNotes = Pick<StudyResult, 'model' | 'warnings'>;

export const studyBytesPerDrop = (spec: StudySpec): number =>
  bytesPerDrop(countPoints(spec), spec.schemes.length);

export const viewSummaries = ({ spec, summaries }: Omit<StudyData, 'alphas'>): Summaries =>
  new Summaries(summaries, countPoints(spec), spec.schemes.length);

function pointScenario(spec: StudySpec, point: number): Scenario {
  return applySettings(spec.scenario, pointSettings(spec)[point]);
}

/** The propagation model and what to beware of, over all the points. */
export function modelNotes(spec: StudySpec): ModelNotes {
  if (spec.channelFile) return { model: `Channels from ${spec.channelFile.name}`, warnings: [] };
  const scenarios = pointSettings(spec).map((settings) => applySettings(spec.scenario, settings));
  const [model, ...others] = new Set(scenarios.map(describeModel));
  return {
    model: others.length > 0 ? `${model} (at the first point; the sweep varies it)` : model,
    warnings: [...new Set(scenarios.flatMap(modelWarnings))],
  };
}

function studyLinkNote(spec: StudySpec): Pick<StudyResult, 'link'> {
  const swept = spec.sweeps.filter(({ values }) => values.length > 1).map(({ name }) => name);
  const points = pointSettings(spec).slice(0, swept.includes('link') ? undefined : 1);
  return linkNote(
    points.map((settings) => applySettings(spec.scenario, settings)),
    swept.filter(isLinkField),
  );
}

export function studyResult(data: StudyData, notes = modelNotes(data.spec)): StudyResult {
  const { spec, alphas } = data;
  const summaries = viewSummaries(data);
  const points = pointSettings(spec).map((settings, point): StudyPoint => {
    const scenario = applySettings(spec.scenario, settings);
    const schemes = spec.schemes.map((id, scheme) => ({
      id,
      alpha: SCHEMES[id].usesAlpha ? (alphas?.[point][id] ?? scenario.solver.alpha) : null,
      ...summaries.columns(point, scheme),
    }));
    const lowerBoundW = new Float64Array(summaries.drops).map((_, drop) =>
      summaries.lowerBoundW(drop, point),
    );
    const consumption = { restingW: electricalW(scenario), slope: meanSlope(scenario) };
    return {
      settings,
      ...pointFigures({ users: countUsers(scenario), ...consumption, lowerBoundW, schemes }),
    };
  });
  return {
    scenario: spec.scenario.name,
    seed: spec.seed,
    model: notes.model,
    ...studyLinkNote(spec),
    warnings: notes.warnings,
    points,
  };
}

/** Drop by drop, the rows of one point. */
export function* dropRows(data: StudyData, point: number, schemes = data.spec.schemes): Generator<DropRow> {
  const summaries = viewSummaries(data);
  const users = countUsers(pointScenario(data.spec, point));
  for (let drop = 0; drop < summaries.drops; drop++) {
    for (const scheme of schemes) {
      const summary = summaries.get(drop, point, data.spec.schemes.indexOf(scheme));
      yield {
        drop,
        scheme,
        totalPowerW: summary.powerW,
        lowerBoundW: summaries.lowerBoundW(drop, point),
        users,
        usersInOutage: summary.outages,
        servedRateMbps: summary.servedMbps,
      };
    }
  }
}

/** Most users in outage first, then most power. */
export function worstDrops(data: StudyData, point: number, scheme: SchemeId, count: number): DropRow[] {
  const worseFirst = (a: DropRow, b: DropRow): number =>
    b.usersInOutage - a.usersInOutage || b.totalPowerW - a.totalPowerW || a.drop - b.drop;
  let kept: DropRow[] = [];
  for (const row of dropRows(data, point, [scheme])) {
    if (kept.push(row) > 2 * count + 100) kept = kept.sort(worseFirst).slice(0, count);
  }
  return kept.sort(worseFirst).slice(0, count);
}

/** The request that solves one drop of one point exactly as the study did. */
export function replayRequest(
  { spec, alphas }: Omit<StudyData, 'summaries'>,
  point: number,
  drop: number,
): DropRequest {
  const request = { scenario: pointScenario(spec, point), seed: spec.seed, drop, schemes: spec.schemes };
  return alphas ? { ...request, alphas: alphas[point] } : request;
}
