import { beamShape } from '@core/channel/beam-shape';
import { toDb } from '@core/text/units';
import { computed } from 'vue';
import { alongAzimuth, clamp, holds, positionOf, toScreen } from '../../map/camera';
import { faded, ink, type Pen } from '../../map/draw/pen';
import { clusterColour } from '../../map/draw/users';
import { servingOf, type SceneUser } from '../../map/scene';
import { useLive } from '../../stores/live';
import { idsOf } from '../../edits/draft';
import { usePlan } from '../store';
import { useAnswer } from '../useAnswer';

/** A lobe's length shows its gain over this range below the beam's peak. */
export const BEAM_RANGE_DB = 15;
/** With more beams than this in sight, they would only hide each other. */
export const MOST_BEAMS = 400;

/** Each degree's share of the lobe's full length. */
function lobeOf(gains: number[]): number[] {
  const peak = Math.max(...gains);
  return gains.map((gain) => Math.max(0, 1 + toDb(gain / peak) / BEAM_RANGE_DB));
}

/** Draws the shapes of the chosen scheme's beams: those of the selection, or all of them. */
export function useBeams(): (pen: Pen) => void {
  const plan = usePlan();
  const live = useLive();

  /** Whether a user's beam is to be drawn; null where none is. */
  const wanted = computed(() => {
    if (
      live.scheme === 'scheduled' ||
      plan.beams === 'none' ||
      plan.scene.scenario.radio.fading.model === 'rayleigh'
    )
      return null;
    if (plan.beams === 'all') return () => true;
    const [sites, cells, users] = (['site', 'cell', 'user'] as const).map((kind) =>
      idsOf(plan.selected, kind),
    );
    if (sites.size + cells.size + users.size === 0) return null;
    return (user: SceneUser) => {
      const serving = servingOf(plan.scene, user);
      return users.has(user.id) || (serving && (sites.has(serving.site.id) || cells.has(serving.cell.id)));
    };
  });
  const needed = computed(() => wanted.value !== null);
  const { answer } = useAnswer('drop.solve', () =>
    needed.value && live.request
      ? { ...live.request, schemes: [live.scheme], options: { weights: true } }
      : null,
  );

  /** The lobe of each served user's beam, worked out when it is first drawn. */
  const lobeFor = computed(() => {
    const result = answer.value?.value.schemes[live.scheme];
    if (!answer.value || !result) return null;
    const { scenario } = answer.value.asked;
    const beamOf = new Map(result.users.map(({ id, beam }) => [id, beam]));
    const lobes: number[][] = [];
    return (user: SceneUser) => {
      const index = beamOf.get(user.id);
      if (index == null || result.beams[index].cell !== user.outcome?.cell) return undefined;
      const beam = result.beams[index];
      return (lobes[index] ??= lobeOf(
        beamShape(
          scenario,
          result.cells.findIndex(({ id }) => id === beam.cell),
          beam,
        ),
      ));
    };
  });

  return (pen) => {
    const [isWanted, lobeOfUser] = [wanted.value, lobeFor.value];
    if (!isWanted || !lobeOfUser) return;
    const { scene, camera, context, palette } = pen;
    const inSight = scene.users.filter((user) => {
      const site = servingOf(scene, user)?.site;
      return site && holds(pen.visible, site.xM, site.yM);
    });
    const onePerBeam = new Map(inSight.filter(isWanted).map((user) => [user.outcome?.beam, user]));
    if (onePerBeam.size > MOST_BEAMS) return;
    const lengthPx = clamp(
      0.45 * scene.siteSpacingM * camera.pixelsPerM,
      plan.beams === 'all' ? 20 : 70,
      220,
    );
    for (const user of onePerBeam.values()) {
      const lobe = lobeOfUser(user);
      const serving = servingOf(scene, user);
      if (!lobe || !serving) continue;
      const from = toScreen(camera, positionOf(serving.site));
      const colour = user.cluster ? clusterColour(pen, user.cluster) : palette.user;
      ink(pen, { fill: faded(colour, 0.14), stroke: faded(colour, 0.8) }, () =>
        lobe.forEach((share, azimuthDeg) =>
          context.lineTo(...alongAzimuth(from, azimuthDeg, share * lengthPx)),
        ),
      );
    }
  };
}
