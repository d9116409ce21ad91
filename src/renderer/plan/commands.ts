/** What buttons and keys do to the selection and the view. */
import { createUserSource } from '@core/channel/drop';
import { defaultBoundary } from '@core/geometry/boundary';
import { boundsOf, type Point } from '@core/geometry/polygon';
import type { Scenario } from '@core/scenario/schema';
import { formatCount } from '@core/text/units';
import { centreOf, fitView, holds, roundLengthM, visibleBounds } from '../map/camera';
import { gridStepM } from '../map/draw/ground';
import type { Target } from '../map/scene';
import { useDocument } from '../stores/document';
import { useLive } from '../stores/live';
import { useSchemes } from '../stores/schemes';
import { toast } from '../ui';
import { toasts } from '../ui/feedback';
import { edit } from '../edits/editing';
import { copyItems, pasteItems } from '../edits/clipboard';
import { spotAt, targetsOf } from '../edits/draft';
import { deleteItems, moveItems } from '../edits/items';
import { addSite } from '../edits/sites';
import { addUsers, placeRandomUsers } from '../edits/users';
import { usePlan } from './store';
import { addDemandArea } from './tools/area';
import { anchorOf } from './tools/drags';

export function placeDropUsers(): void {
  let count = 0;
  const { scenario } = useDocument();
  const placed = edit('Place random users', (draft) => {
    const users = createUserSource(scenario)(scenario.seed, useLive().drop);
    count = users.length - scenario.users.length;
    placeRandomUsers(draft, users);
  });
  if (placed)
    toast(`Placed ${formatCount(count, 'user')}. They now stand on the same spots in every snapshot.`);
}

const RANDOM_USERS_NOTE =
  'Random users are drawn anew in each snapshot. To edit them, make them placed users.';

export function offerToPlaceRandomUsers(): void {
  if (toasts.value.some(({ message }) => message === RANDOM_USERS_NOTE)) return;
  toast(RANDOM_USERS_NOTE, { action: { label: 'Place them', run: placeDropUsers } });
}

/** The selection without its random users, which cannot be edited; says so if that leaves nothing. */
function editable(): Target[] {
  const { selected, scene } = usePlan();
  const targets = selected.filter(
    ({ kind, id }) => kind !== 'user' || scene.userById.get(id)?.label !== null,
  );
  if (selected.length && !targets.length) offerToPlaceRandomUsers();
  return targets;
}

export function deleteSelection(): void {
  const [plan, targets] = [usePlan(), editable()];
  if (!targets.length) return;
  plan.look();
  if (edit('Delete', (draft) => deleteItems(draft, targets))) plan.selected = [];
}

export const copySelection = (): Scenario | null => copyItems(useDocument().scenario, editable());

export function addCopy(label: string, copy: Scenario, by: Point): void {
  const plan = usePlan();
  let added: Target[] = [];
  plan.look();
  if (edit(label, (draft) => void (added = pasteItems(draft, copy, by)))) plan.selected = added;
}

export function duplicateSelection(): void {
  const copy = copySelection();
  const stepM = gridStepM(usePlan().camera.pixelsPerM);
  if (copy) addCopy('Duplicate', copy, [stepM, -stepM]);
}

const NUDGE_PX = 3;
const PAN_PX = 60;

/** Moves the selection by `steps` of a round length, or with nothing selected, the view. */
export function nudge([east, north]: Point): void {
  const plan = usePlan();
  const { xM, yM, pixelsPerM } = plan.camera;
  if (!plan.selected.length) {
    return plan.look({
      xM: xM + (Math.sign(east) * PAN_PX) / pixelsPerM,
      yM: yM + (Math.sign(north) * PAN_PX) / pixelsPerM,
    });
  }
  const stepM = plan.snapping ? gridStepM(pixelsPerM) : roundLengthM(pixelsPerM, NUDGE_PX);
  const targets = editable();
  plan.look();
  edit('Nudge', (draft) => moveItems(draft, targets, [east * stepM, north * stepM]));
}

const NEW_AREA_PX = 60;

/** Adds one thing in the middle of the map, for those who work from the keyboard. */
export function addAtCentre(kind: 'site' | 'user' | 'area'): void {
  const plan = usePlan();
  const { xM, yM, pixelsPerM } = plan.camera;
  const { rateMbps } = plan.brush;
  const at: Point = [Math.round(xM), Math.round(yM)];
  const radiusM = roundLengthM(pixelsPerM, NEW_AREA_PX);
  const add = {
    site: (draft: Scenario) => addSite(draft, at),
    user: (draft: Scenario) => addUsers(draft, [at], rateMbps)[0],
    area: (draft: Scenario) => addDemandArea(draft, { type: 'circle', ...spotAt(at), radiusM }, plan.brush),
  }[kind];
  let id = '';
  if (edit(`Add ${kind}`, (draft) => void (id = add(draft)))) plan.selected = [{ kind, id }];
}

export function fitBoundary(): void {
  const boundary = defaultBoundary({ ...useDocument().scenario, boundary: undefined });
  if (boundary) edit('Fit the boundary', (draft) => void (draft.boundary = boundary));
  usePlan().viewport.fit();
}

export function toggleTables(): void {
  const plan = usePlan();
  plan.table = plan.table ? null : useSchemes().forOperator ? 'cells' : 'users';
}

export function selectAll(): void {
  const { sites, users, areas } = useDocument().scenario;
  usePlan().selected = [
    ...targetsOf('site', sites),
    ...targetsOf('user', users),
    ...targetsOf('area', areas),
  ];
}

/** Selects from a list, and moves the map if any of the targets is out of sight. */
export function reveal(targets: Target[]): void {
  const plan = usePlan();
  plan.selected = targets;
  const points = targets.map((target) => anchorOf(plan.scene, target)).filter((point) => point !== undefined);
  const visible = visibleBounds(plan.camera, -16);
  if (points.every(([x, y]) => holds(visible, x, y))) return;
  const bounds = boundsOf(points);
  const [xM, yM] = centreOf(bounds);
  const widest = points.length > 1 ? fitView(bounds, plan.camera).pixelsPerM : Infinity;
  plan.look({ xM, yM, pixelsPerM: Math.min(plan.camera.pixelsPerM, widest) });
}
