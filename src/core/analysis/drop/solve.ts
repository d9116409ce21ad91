import { describeModel, modelWarnings } from '../../channel/path-loss';
import { readChannelFile } from '../../formats/npy';
import { type ByScheme, LISTED_SCHEME_IDS, schemeEntries } from '../../model/schemes';
import { linkNote } from '../../scenario/link';
import { areaDemands } from '../../scenario/traffic';
import { checkBeamLimits } from '../service/size';
import { ifFinite } from './access';
import { answerByReference, answerFast, checkReferenceSize, TRACED_ITERATIONS } from './answers';
import { type LoadedDrop, loadDrop } from './loaded-drop';
import { joinTraces, schemeResult } from './scheme-result';
import type { DropRequest, DropResult, SchemeResult, SolveOptions } from './types';

function usersOf(
  { scenario, channelsNpy }: DropRequest,
  { service, cellIds }: LoadedDrop,
  cells: Int32Array,
) {
  const areas = areaDemands(scenario);
  const rsrpsDbm = channelsNpy ? null : service.drop.rsrpsDbm;
  return service.drop.users.map(({ id, xM, yM, source, sourceIndex }, index) => {
    const user: DropResult['users'][number] = {
      id,
      xM,
      yM,
      cell: cellIds[cells[index]],
      rateMbps: service.ratesMbps[index],
      placed: source === 'placed',
    };
    if (source === 'area') user.area = areas[sourceIndex].id;
    if (rsrpsDbm) user.rsrpDbm = ifFinite(rsrpsDbm[index]);
    return user;
  });
}

/** Solves one drop under each scheme asked for. `onProgress` hears how many are done. */
export function solveDrop(
  request: DropRequest,
  options: SolveOptions = {},
  onProgress?: (done: number) => void,
): DropResult {
  const { scenario, seed, drop } = request;
  const { engine = 'fast', weights = false } = options;
  const ids = LISTED_SCHEME_IDS.filter((id) => request.schemes.includes(id));
  checkBeamLimits(scenario, ids);
  const loaded = loadDrop(request);
  const { service } = loaded;
  if (engine === 'reference') checkReferenceSize(service, ids);
  const schemes: ByScheme<SchemeResult> = {};
  let lowerBoundW = 0;
  for (const [done, scheme] of ids.entries()) {
    const answers =
      engine === 'fast'
        ? (loaded.answers[scheme] = answerFast(service, scheme, options))
        : answerByReference(service, scheme);
    schemes[scheme] = schemeResult(scenario, loaded, scheme, answers, weights);
    onProgress?.(done + 1);
    // The beam schemes come last, and share one dealing of users to carriers, and so one bound.
    lowerBoundW = answers.reduce((sum, answer) => sum + answer.lowerBoundW, 0);
  }
  return {
    seed,
    drop,
    model: request.channelsNpy ? 'Channels read from a file' : describeModel(scenario),
    ...linkNote([scenario]),
    warnings: request.channelsNpy
      ? readChannelFile(request.channelsNpy, scenario, 'The channel file').warnings()
      : modelWarnings(scenario),
    lowerBoundW,
    users: usersOf(request, loaded, service.placement(ids[0] ?? 'scheduled').userCell),
    schemes,
  };
}

/** A result with each scheme's power by iteration, worked out where it was not asked for at first. */
export function withTraces(request: DropRequest, result: DropResult): DropResult {
  const traced = schemeEntries(result.schemes).map(([id, scheme]) => {
    if (scheme.traceW) return [id, scheme];
    const { service, cellIds } = loadDrop(request);
    const traces = service
      .parts(id)
      .map((part) => ({ part, traceW: service.engine(part, id).trace(id, TRACED_ITERATIONS) }));
    return [id, { ...scheme, traceW: joinTraces(traces, cellIds.length) }];
  });
  return { ...result, schemes: Object.fromEntries(traced) };
}
