import { solveDrop } from '@core/analysis/drop/solve';
import { PAPER_SCHEME_IDS } from '@core/model/schemes';
import { PAPER_STUDIES, paperRequest } from '@core/analysis/study/paper';
import { checkStudy } from '@core/analysis/study/sweep';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runCliJson } from '../../support/cli.js';

const PEER = JSON.parse(readFileSync('test/fixtures/cases/study.json', 'utf8'));
const DROPS = 500;
/** Standard errors. Over the hundred or so comparisons, chance exceeds this for under one seed in a hundred. */
const LIMIT = 4;

function expectAgreement(ours, peer, peerDrops) {
  const withPeer = Math.sqrt(1 + DROPS / peerDrops);
  // One drop is added for the counts near zero, which are far from normal.
  const share = Math.min(peer.systemOutage, 1 - peer.systemOutage) + 1 / DROPS;
  const systemError = Math.sqrt((share * (1 - share)) / DROPS);
  expect(Math.abs(ours.systemOutage - peer.systemOutage)).toBeLessThan(LIMIT * systemError * withPeer);

  const userError = (ours.intervals.userOutage[1] - ours.userOutage) / 1.96;
  expect(Math.abs(ours.userOutage - peer.userOutage)).toBeLessThan(LIMIT * userError * withPeer);

  if (ours.servedDrops < 100) return;
  const percents = (LIMIT * 50 * withPeer) / Math.sqrt(ours.servedDrops);
  expect(peer.medianPowerW).toBeGreaterThan(ours.powerPercentilesW[Math.floor(50 - percents)]);
  expect(peer.medianPowerW).toBeLessThan(ours.powerPercentilesW[Math.ceil(50 + percents)]);
}

describe.concurrent.each(['per-link', 'per-antenna'])('with %s shadowing', (shadowing) => {
  test('run example:paper agrees with the C++ peer’s 10,000 drops within sampling error', async () => {
    const peers = PEER.filter((point) => point.shadowing === shadowing);
    const { points } = await runCliJson([
      ...['run', 'example:paper', '--set', `shadowing=${shadowing}`, '--schemes', PAPER_SCHEME_IDS.join()],
      ...['--sweep', `rateMbps=${peers.map((point) => point.rateMbps)}`, '--drops', DROPS, '--workers', 1],
    ]);
    expect(points).toHaveLength(3);
    for (const [index, peer] of peers.entries()) {
      for (const id of PAPER_SCHEME_IDS)
        expectAgreement(points[index].schemes[id], peer.schemes[id], peer.drops);
    }
  });

  test('the ready-made studies can run, and Figure 2’s drops show what their titles say', () => {
    const causes = {};
    for (const study of PAPER_STUDIES) {
      const { kind, spec } = paperRequest(study, shadowing);
      expect(spec.scenario.radio.shadowing).toBe(shadowing);
      if (kind === 'study') checkStudy(spec);
      else
        causes[study.id] = [
          ...new Set(solveDrop(spec).schemes.pcuc.users.flatMap(({ outage }) => outage ?? [])),
        ];
    }
    expect(causes).toEqual({ 'figure-2a': [], 'figure-2b': ['budget'] });
  });
});
