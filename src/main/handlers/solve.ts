import type { SolveApi } from '@core/api/solve';
import type { DropRequest } from '@core/analysis/drop/types';
import { z } from 'zod';
import { affordableWorkers } from '../jobs/memory';
import {
  dropRequestParam,
  idParam,
  scenarioParam,
  schemeParam,
  seedParam,
  type Context,
  type Handlers,
} from './define';

const inLane = dropRequestParam.extend({ lane: idParam });
const solveOptions = z.object({
  engine: z.enum(['fast', 'reference']).optional(),
  weights: z.boolean().optional(),
  trace: z.boolean().optional(),
});

const linkEnd = z.union([
  z.object({ xM: z.number(), yM: z.number(), heightM: z.number().min(0).max(1000).optional() }),
  z.object({ user: z.string(), seed: seedParam, drop: seedParam }),
]);

function affordable(request: DropRequest): DropRequest {
  affordableWorkers(request, 1);
  return request;
}

export function solveHandlers({ pools: { live, background } }: Context): Handlers<SolveApi> {
  return {
    'drop.solve': {
      params: inLane.extend({ options: solveOptions }),
      run({ lane, options, ...request }, call) {
        const signal = call.enterLane(lane);
        const pool = options.engine === 'reference' ? background : live;
        return pool.run('solveDrop', { request: affordable(request), options }, { signal });
      },
    },
    'drop.solvePacked': {
      params: inLane.extend({ trace: z.boolean(), background: z.boolean().optional() }),
      run({ lane, trace, background: isAside, ...request }, call) {
        const signal = call.enterLane(lane);
        const pool = isAside ? background : live;
        return pool.run('solvePacked', { request: affordable(request), trace }, { signal });
      },
    },
    'drop.explainUser': {
      params: inLane.extend({ scheme: schemeParam, user: z.string() }),
      run({ lane, scheme, user, ...request }, call) {
        const signal = call.enterLane(lane);
        return live.run('explainUser', { request: affordable(request), scheme, id: user }, { signal });
      },
    },
    'drop.explainCell': {
      params: inLane.extend({ scheme: schemeParam, cell: z.string() }),
      run({ lane, scheme, cell, ...request }, call) {
        const signal = call.enterLane(lane);
        return live.run('explainCell', { request: affordable(request), scheme, id: cell }, { signal });
      },
    },
    'drop.verify': {
      params: inLane,
      run({ lane, ...request }, call) {
        const signal = call.enterLane(lane);
        return background.run('verifyDrop', affordable(request), { signal });
      },
    },
    'link.explain': {
      params: z.object({
        lane: idParam,
        scenario: scenarioParam,
        cell: idParam.optional(),
        carrier: idParam.optional(),
        to: linkEnd,
      }),
      run: ({ lane, ...request }, call) => live.run('explainLink', request, { signal: call.enterLane(lane) }),
    },
    'lane.cancel': {
      params: z.object({ lane: idParam }),
      run({ lane }, call) {
        call.enterLane(lane);
        return null;
      },
    },
  };
}
