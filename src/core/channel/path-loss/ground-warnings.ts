/** Where a network and its ground do not fit each other. */
import type { Point } from '../../geometry/polygon';
import { demandOutlines } from '../../geometry/extent';
import { rasterOf } from '../../ground/ground';
import type { Raster, Support } from '../../ground/raster';
import { findBlob } from '../../model/blobs';
import { statusOf, type Scenario } from '../../scenario/schema';
import { listWords, quote } from '../../text/suggest';
import { formatCount } from '../../text/units';
import { ituP1812 } from './itu-p1812';
import { modelOf } from './table';

const NAMES_LISTED = 3;
const STAND_INS = {
  terrain: { values: 'heights', inVoid: 'where heights are filled in from round about' },
  'land cover': { values: 'classes', inVoid: 'which counts as open ground' },
};

function listed(noun: string, items: { id: string; name?: string }[]): string[] {
  if (items.length === 0) return [];
  const names = items.slice(0, NAMES_LISTED).map(({ id, name }) => quote(name ?? id));
  if (items.length > NAMES_LISTED) names.push(`${formatCount(items.length - NAMES_LISTED)} more`);
  return [`${noun}${items.length > 1 ? 's' : ''} ${listWords(names, 'and')}`];
}

/** In words: the sites and users that stand where a raster has this support. */
function standingOn(scenario: Scenario, outlines: Point[][], raster: Raster, support: Support): string {
  const isOn = ({ xM, yM }: { xM: number; yM: number }) => raster.supportAt(xM, yM) === support;
  const reaches = (outline: Point[]) => outline.some(([xM, yM]) => isOn({ xM, yM }));
  const drawn = outlines.some(reaches);
  return [
    ...listed(
      'site',
      scenario.sites.filter((site) => statusOf(site) !== 'off' && isOn(site)),
    ),
    ...listed('user', scenario.users.filter(isOn)),
    ...(drawn ? ['part of the ground where random users fall'] : []),
  ].join('; ');
}

function rasterWarnings(
  scenario: Scenario,
  layer: keyof typeof STAND_INS,
  blob: string | undefined,
): string[] {
  // A window has the bytes a moment after the scenario. A solve that lacks them is refused.
  if (blob === undefined || !findBlob(blob)) return [];
  const outlines = demandOutlines(scenario);
  const [beyond, filled] = (['beyond', 'filled'] as const).map((support) =>
    standingOn(scenario, outlines, rasterOf(blob), support),
  );
  return [
    beyond &&
      `Beyond the edge of the ${layer}, where the edge's ${STAND_INS[layer].values} are carried on: ${beyond}. Import ${layer} that reaches further.`,
    filled && `On a void in the ${layer}, ${STAND_INS[layer].inVoid}: ${filled}.`,
  ].filter(Boolean);
}

export function groundWarnings(scenario: Scenario): string[] {
  const { ground, origin, radio } = scenario;
  const model = modelOf(radio.pathLoss);
  const laidAt = ground?.origin;
  const hasMoved =
    laidAt && (laidAt.latitudeDeg !== origin?.latitudeDeg || laidAt.longitudeDeg !== origin?.longitudeDeg);
  return [
    ...(model.followsGround && !ground?.terrain
      ? ['There is no terrain, so the ground counts as level. Import an elevation file.']
      : []),
    ...(ground && !model.followsGround
      ? [`${model.label} takes no account of what lies along a path. For that, choose ${ituP1812.label}.`]
      : []),
    ...(hasMoved
      ? ['The origin has changed, but the ground is still that of the old place. Import it again.']
      : []),
    ...rasterWarnings(scenario, 'terrain', ground?.terrain?.blob),
    ...rasterWarnings(scenario, 'land cover', ground?.landCover?.blob),
  ];
}
