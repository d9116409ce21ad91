/** One link explained. Its figures are read from the same `Links` that drops and coverage use. */
import { createDropSource, requireSites } from '../../channel/drop';
import { Links } from '../../channel/links';
import { describeModel, modelOf, modelWarnings } from '../../channel/path-loss';
import { SHORTEST_PATH_M } from '../../channel/path-loss/itu-p1812';
import { noiseW } from '../../channel/problem';
import { keysInDrop, keysOfIds } from '../../channel/random';
import { rosterOf } from '../../channel/roster';
import { Terminal } from '../../channel/terminal';
import { groundOf } from '../../ground/ground';
import { InputError } from '../../model/errors';
import { correctionDb } from '../../scenario/calibration';
import { cellsOf, isOnAir, type Scenario } from '../../scenario/schema';
import { quote, suggest } from '../../text/suggest';
import { dbmToWatts, formatDistance, RADIANS_PER_DEGREE, wattsToDbm } from '../../text/units';
import { obstacleOf, profileOf } from './profile';
import type { LinkEnd, LinkReport, LinkRequest } from './types';

const LONGEST_PATH_M = 1e6;

function indexOf(noun: string, id: string, items: { id: string }[]): number {
  const ids = items.map((item) => item.id);
  if (ids.includes(id)) return ids.indexOf(id);
  throw new InputError(`There is no ${noun} ${quote(id)}. ${ids.length > 0 ? suggest(id, ids) : ''}`.trim());
}

function terminalAt(scenario: Scenario, to: LinkEnd): Terminal {
  const terminal = new Terminal(scenario.radio);
  if ('user' in to) {
    const roster = rosterOf(scenario);
    const [keyA, keyB] = keysInDrop(keysOfIds('user', [to.user]), to.seed, to.drop);
    terminal.draw(keyA, keyB, roster[indexOf('user', to.user, roster)].whereabouts);
  } else Object.assign(terminal, { xM: to.xM, yM: to.yM, heightM: to.heightM ?? terminal.heightM });
  return terminal;
}

function traced(scenario: Scenario, to: LinkEnd, terminal: Terminal): Links {
  const links = new Links(scenario, 'user' in to ? scenario.radio.shadowing : 'mean');
  links.trace(terminal);
  return links;
}

function cellIndexOf({ scenario, cell, to }: LinkRequest, terminal: Terminal): number {
  const cells = cellsOf(scenario).map((entry) => entry.cell);
  if (cell !== undefined) return indexOf('cell', cell, cells);
  if (!('user' in to)) return traced(scenario, to, terminal).strongestCell();
  const users = createDropSource(scenario).users(to.seed, to.drop);
  return users[indexOf('user', to.user, users)].cell;
}

/** With one cell switched on, so that a candidate's paths can be looked at too. */
function withOnAir(scenario: Scenario, cellId: string): Scenario {
  const sites = scenario.sites.map((site) => {
    if (!site.cells.some(({ id }) => id === cellId)) return site;
    const cells = site.cells.map((cell) => ({
      ...cell,
      asleep: cell.id !== cellId && !isOnAir({ site, cell }),
    }));
    return { ...site, status: 'on' as const, cells };
  });
  return { ...scenario, sites };
}

function warningsOf(scenario: Scenario, index: number, { xM, yM, heightM }: Terminal): string[] {
  const { site, cell } = cellsOf(scenario)[index];
  // Of the whole network, only this link's two ends are of concern.
  const warnings = modelWarnings({
    ...scenario,
    grid: null,
    sites: [{ ...site, status: 'on', cells: [{ ...cell, asleep: false }] }],
    demandSites: undefined,
    users: [{ id: 'at the far end', xM, yM, heightM, rateMbps: 1 }],
    areas: [],
    randomUsers: { ...scenario.randomUsers, perCell: 0 },
  });
  const isShort = Math.hypot(xM - site.xM, yM - site.yM) < SHORTEST_PATH_M;
  return [
    ...(isOnAir({ site, cell })
      ? []
      : [`Cell ${quote(cell.id)} is off the air, and is shown as if it were on.`]),
    ...(isShort && modelOf(scenario.radio.pathLoss).followsGround
      ? [
          `ITU-R P.1812 holds from ${SHORTEST_PATH_M} m. On this shorter path its loss fades into that of free space.`,
        ]
      : []),
    ...warnings.map((text) => text.replace('user "at the far end"', 'the far end of the path')),
  ];
}

export function explainLink(request: LinkRequest): LinkReport {
  requireSites(request.scenario);
  const terminal = terminalAt(request.scenario, request.to);
  const index = cellIndexOf(request, terminal);
  const { site, cell } = cellsOf(request.scenario)[index];
  const scenario = withOnAir(request.scenario, cell.id);
  const { radio } = scenario;
  const { xM, yM, heightM, buildingLossDb } = terminal;
  if (!(Math.hypot(xM - site.xM, yM - site.yM) <= LONGEST_PATH_M)) {
    throw new InputError(
      `The far end is over ${formatDistance(LONGEST_PATH_M)} from cell ${quote(cell.id)}, which is the limit. Check that the latitude comes first.`,
    );
  }

  const links = traced(scenario, request.to, terminal);
  const lossDbOf = ({ antennaDbi, gainDb }: Links) => antennaDbi[index] - gainDb[index] - buildingLossDb;
  const unshadowedDb = (ground: Scenario['ground']) =>
    lossDbOf(traced({ ...scenario, ground, radio: { ...radio, shadowingDb: 0 } }, request.to, terminal));
  const pathLossDb = unshadowedDb(scenario.ground);
  const followsGround = modelOf(radio.pathLoss).followsGround ?? false;
  const hasClutter = followsGround && scenario.ground?.landCover;

  // Under wrap-around the path starts from the site's nearest image.
  const distanceM = Math.sqrt(links.finder.measure(request.scenario.sites.indexOf(site), xM, yM));
  const { eastM, northM } = links.finder;
  const ground = groundOf(scenario);
  const from = {
    xM: xM - eastM,
    yM: yM - northM,
    groundM: ground.heightM(site.xM, site.yM),
    heightM: cell.heightM,
  };
  const to = { xM, yM, groundM: ground.heightM(xM, yM), heightM };
  const riseM = to.groundM + to.heightM - from.groundM - from.heightM;
  const profile = profileOf(scenario, from, to);

  const arriving = cellsOf(scenario).map((entry, other) => ({
    cell: entry.cell.id,
    receivedDbm: wattsToDbm(entry.cell.budgetW) + links.gainDb[other],
  }));
  const { receivedDbm } = arriving[index];
  const interferenceW = arriving.reduce(
    (sum, each) => sum + (each.cell === cell.id ? 0 : dbmToWatts(each.receivedDbm)),
    0,
  );
  const isDrawn = 'user' in request.to;
  return {
    cell: cell.id,
    from,
    to,
    distanceM,
    bearingDeg: (Math.atan2(eastM, northM) / RADIANS_PER_DEGREE + 360) % 360,
    elevationDeg: Math.atan2(riseM, distanceM) / RADIANS_PER_DEGREE,
    powerDbm: wattsToDbm(cell.budgetW),
    antennaGainDbi: links.antennaDbi[index],
    pathLossDb,
    freeSpaceDb: 32.4 + 20 * Math.log10(radio.carrierGHz * Math.hypot(Math.max(distanceM, 1), riseM)),
    clutterDb: hasClutter ? pathLossDb - unshadowedDb({ ...scenario.ground, landCover: undefined }) : null,
    calibrationDb: radio.calibration ? correctionDb(radio.calibration, distanceM) : null,
    shadowingDb: isDrawn && radio.shadowing === 'per-link' ? lossDbOf(links) - pathLossDb : null,
    buildingDb: terminal.indoor ? buildingLossDb : null,
    receivedDbm,
    noiseDbm: wattsToDbm(noiseW(radio)),
    interferenceDbm: interferenceW > 0 ? wattsToDbm(interferenceW) : null,
    snrDb: receivedDbm - wattsToDbm(noiseW(radio)),
    sinrDb: receivedDbm - wattsToDbm(noiseW(radio) + interferenceW),
    followsGround,
    obstacle: obstacleOf(profile),
    profile,
    cells: arriving
      .filter((each) => each.receivedDbm > -Infinity)
      .sort((a, b) => b.receivedDbm - a.receivedDbm),
    model: describeModel(scenario),
    warnings: warningsOf(request.scenario, index, terminal),
  };
}
