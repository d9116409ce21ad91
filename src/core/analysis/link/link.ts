/** One link explained. Its figures are read from the same `Links` that drops and coverage use. */
import { Attachment, DEFAULT_ATTACH } from '../../channel/attachment';
import { requireSites } from '../../channel/drop';
import { Links } from '../../channel/links';
import { describeModel, modelOf, modelWarnings } from '../../channel/path-loss';
import { calibrationDbAt } from '../../channel/path-loss/cell-corrections';
import { SHORTEST_PATH_M } from '../../channel/path-loss/itu-p1812';
import { noiseW } from '../../channel/problem';
import type { Terminal } from '../../channel/terminal';
import { groundOf } from '../../ground/ground';
import { InputError } from '../../model/errors';
import { BEAM_SCHEME_IDS } from '../../model/schemes';
import { carrierIdOf, carrierOf, carrierView } from '../../scenario/carriers';
import { isRealNetwork } from '../../scenario/realistic';
import { cellsOf, isOnAir, type Scenario } from '../../scenario/schema';
import { ROOF_ANTENNA } from '../../scenario/terminals';
import { quote } from '../../text/suggest';
import { dbmToWatts, formatDistance, RADIANS_PER_DEGREE, toDb, wattsToDbm } from '../../text/units';
import { chosenTerminal } from '../coverage/levels';
import { createNetworkDrops } from '../service/drops';
import { serve } from '../service/service';
import { whyBeyondBeams } from '../service/size';
import { accessOf, accessOnEachCarrier, indexOf, traceTo, type Traced } from './access';
import { obstacleOf, profileOf } from './profile';
import type { AttachReport, LinkReport, LinkRequest } from './types';

const LONGEST_PATH_M = 1e6;
const LOW_BAND_GHZ = 1;

function cellIdOf({ scenario, cell, carrier, to }: LinkRequest): string {
  const cells = cellsOf(scenario).map((entry) => entry.cell);
  const asked = carrier === undefined ? undefined : carrierOf(scenario, carrier).id;
  const isAsked = (index: number) => asked === undefined || carrierIdOf(scenario, cells[index]) === asked;
  if (cell !== undefined) {
    if (isAsked(indexOf('cell', cell, cells))) return cell;
    throw new InputError(
      `Cell ${quote(cell)} is not on carrier ${quote(String(asked))}. Give only one of the two.`,
    );
  }
  if ('user' in to) {
    const drop = createNetworkDrops(scenario).draw(to.seed, to.drop);
    const scheme = isRealNetwork(scenario) || whyBeyondBeams(scenario) ? 'scheduled' : BEAM_SCHEME_IDS[0];
    const own = serve(scenario, drop).placement(scheme).userCell[indexOf('user', to.user, drop.users)];
    if (isAsked(own)) return cells[own].id;
  }
  const strongest = accessOnEachCarrier(scenario, to, { carrier: asked }).at(0);
  if (strongest) return strongest.cell;
  throw new InputError(`Carrier ${quote(String(asked))} has no cells yet.`);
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
    population: undefined,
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

/** Remedies are tried, not guessed. */
function attachOf({ scenario, to }: LinkRequest, traced: Traced, index: number): AttachReport | null {
  if (!scenario.attach) return null;
  const { view, links, user } = traced;
  const { leastGainDb, leastUplinkDbm } = new Attachment(view);
  const spareDb =
    links.gainDb[index] - Math.max(leastGainDb[index], leastUplinkDbm[index] - user.type.powerDbm);
  const siteId = cellsOf(view)[index].site.id;
  const roof = chosenTerminal(scenario, ROOF_ANTENNA.id);
  const usable = (terminal?: typeof roof) =>
    accessOnEachCarrier(scenario, to, { terminal }).find(({ limit }) => limit === null) ?? null;
  return {
    rsrpDbm: scenario.attach.rsrpDbm,
    uplinkMbps: scenario.attach.uplinkMbps,
    spareDb: Number.isFinite(spareDb) ? spareDb : null,
    otherCell: spareDb < 0 ? usable() : null,
    roofAntenna: spareDb < 0 && user.type.gainDbi < roof.gainDbi ? usable(roof) : null,
    hasLowBand: cellsOf(scenario).some(
      (each) =>
        each.site.id === siteId &&
        isOnAir(each) &&
        carrierOf(scenario, each.cell.carrier).carrierGHz < LOW_BAND_GHZ,
    ),
  };
}

/** The same setting with no trees or buildings; null where it has none. */
function withoutClutter(view: Scenario): Scenario | null {
  const { ground, radio } = view;
  const { pathLoss } = radio;
  if (pathLoss.model !== 'itu-p1812' || !(ground?.landCover || pathLoss.clutter === 'terminal')) return null;
  return {
    ...view,
    ground: ground && { ...ground, landCover: undefined },
    radio: { ...radio, pathLoss: { ...pathLoss, clutter: undefined } },
  };
}

export function explainLink(request: LinkRequest): LinkReport {
  requireSites(request.scenario);
  const cellId = cellIdOf(request);
  const carrier = carrierIdOf(
    request.scenario,
    cellsOf(request.scenario).filter(({ cell }) => cell.id === cellId)[0].cell,
  );
  const asItIs = carrierView(request.scenario, carrier).scenario;
  const index = cellsOf(asItIs).findIndex(({ cell }) => cell.id === cellId);
  const { site, cell } = cellsOf(asItIs)[index];
  const scenario = withOnAir(asItIs, cellId);
  const { radio, attach = DEFAULT_ATTACH } = scenario;
  const traced = traceTo(request.scenario, scenario, request.to);
  const { links, user } = traced;
  const { xM, yM, heightM, buildingLossDb, type: terminal } = user;
  if (!(Math.hypot(xM - site.xM, yM - site.yM) <= LONGEST_PATH_M)) {
    throw new InputError(
      `The far end is over ${formatDistance(LONGEST_PATH_M)} from cell ${quote(cell.id)}, which is the limit. Check that the latitude comes first.`,
    );
  }
  links.pointAt(user, index);

  const feederLossDb = cell.lossDb ?? 0;
  const lossDbOf = ({ antennaDbi, gainDb }: Links) =>
    antennaDbi[index] + terminal.gainDbi - feederLossDb - buildingLossDb - gainDb[index];
  function unshadowedDb(setting: Scenario): number {
    const plain = new Links({ ...setting, radio: { ...setting.radio, shadowingDb: 0 } }, traced.mode);
    plain.trace(user, Int32Array.of(links.siteOfCell[index]));
    return lossDbOf(plain);
  }
  const pathLossDb = unshadowedDb(scenario);
  const bare = withoutClutter(scenario);
  const followsGround = modelOf(radio.pathLoss).followsGround ?? false;

  // Under wrap-around the path starts from the site's nearest image.
  const distanceM = Math.sqrt(links.finder.measure(links.siteOfCell[index], xM, yM));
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
    ...accessOf(traced, index),
    terminal,
    from,
    to,
    distanceM,
    bearingDeg: (Math.atan2(eastM, northM) / RADIANS_PER_DEGREE + 360) % 360,
    elevationDeg: Math.atan2(riseM, distanceM) / RADIANS_PER_DEGREE,
    powerDbm: wattsToDbm(cell.budgetW),
    antennaGainDbi: links.antennaDbi[index],
    feederLossDb,
    broadcastGainDb: cell.broadcastGainDb ?? 0,
    pathLossDb,
    freeSpaceDb: 32.4 + 20 * Math.log10(radio.carrierGHz * Math.hypot(Math.max(distanceM, 1), riseM)),
    clutterDb: bare && pathLossDb - unshadowedDb(bare),
    calibrationDb: calibrationDbAt(scenario, index, distanceM, xM, yM),
    shadowingDb: isDrawn && radio.shadowing === 'per-link' ? lossDbOf(links) - pathLossDb : null,
    buildingDb: user.indoor ? buildingLossDb : null,
    receivedDbm,
    noiseDbm: wattsToDbm(noiseW(radio)),
    interferenceDbm: interferenceW > 0 ? wattsToDbm(interferenceW) : null,
    snrDb: receivedDbm - wattsToDbm(noiseW(radio)),
    sinrDb: receivedDbm - wattsToDbm(noiseW(radio) + interferenceW),
    uplink: {
      arrayGainDb: toDb(cell.antennas / (cell.array?.polarisations ?? 1)),
      noiseFigureDb: attach.noiseFigureDb,
      noiseRiseDb: attach.noiseRiseDb,
    },
    attach: attachOf(request, traced, index),
    followsGround,
    obstacle: obstacleOf(profile),
    profile,
    cells: arriving
      .filter((each) => each.receivedDbm > -Infinity)
      .sort((a, b) => b.receivedDbm - a.receivedDbm),
    model: describeModel(scenario),
    warnings: warningsOf(asItIs, index, user),
  };
}
