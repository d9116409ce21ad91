/** A script's own beams, from a NumPy file shaped ([drops,] users, antennas). */
import { InputError } from '../model/errors';
import type { Beam, BeamPlan } from '../model/problem';
import { cellsOf, type Scenario } from '../scenario/schema';
import { quote } from '../text/suggest';
import { fitAxes, formatShape, readArray, requireDrop } from './npy';

/** Unit-norm beams this close are equal: it allows for scaled copies in single precision. */
const EQUAL = 1e-6;

export interface BeamFile {
  /** Null for a file without an axis of drops, whose beams every drop gets. */
  drops: number | null;
  /** Throws now, for each of the first `drops` drops, what `plan` would throw whichever cell a user is in. */
  check(drops: number): void;
  /** At unit norm. The users of a cell whose beams are equal share one. */
  plan(drop: number, users: { cell: number }[]): BeamPlan;
}

const areEqual = (a: Beam, b: Beam): boolean =>
  a.re.every((re, n) => Math.abs(re - b.re[n]) <= EQUAL && Math.abs(a.im[n] - b.im[n]) <= EQUAL);

function shapeFault(shape: number[], userIds: string[], antennas: number): string {
  const [rows, columns] = shape.slice(-2);
  const needs = `has shape ${formatShape(shape)}, but the scenario needs ${formatShape([userIds.length, antennas])}: (users, antennas), with drops in front for a study.`;
  if (columns === antennas && rows < userIds.length)
    return `${needs} The first user without a beam is ${quote(userIds[rows])}.`;
  if (rows === userIds.length && rows > 0 && columns !== undefined && columns !== antennas)
    return `${needs} The beam of user ${quote(userIds[0])}, like all others, has ${columns} weights.`;
  return `${needs} Give each user a row, in the order of "beamplan channels"${userIds.length > 0 ? `, from ${quote(userIds[0])} on` : ''}.`;
}

/** Where cells differ in antennas, the last axis is as long as the most, and each user's cell takes the first of it. */
export function readBeamFile(
  bytes: Uint8Array,
  scenario: Scenario,
  userIds: string[],
  source: string,
): BeamFile {
  const array = readArray(bytes, source, 'beams');
  const antennas = cellsOf(scenario).map(({ cell }) => cell.antennas);
  const most = Math.max(0, ...antennas);
  const axes = fitAxes(array, [userIds.length, most]);
  if (!axes) throw new InputError(`${source} ${shapeFault(array.shape, userIds, most)}`);
  const { drops, dropStride, strides } = axes;
  if (drops === 0) throw new InputError(`${source} holds no drops. Save at least one.`);

  function unitWeights(drop: number, user: number, length: number): Pick<Beam, 're' | 'im'> {
    const [re, im]: number[][] = [[], []];
    for (let n = 0, at = drop * dropStride + user * strides[0]; n < length; n++, at += strides[1]) {
      re.push(array.part(2 * at));
      im.push(array.part(2 * at + 1));
    }
    const norm = Math.hypot(...re, ...im);
    if (norm > 0 && norm < Infinity) return { re: re.map((x) => x / norm), im: im.map((x) => x / norm) };
    const fault = norm === 0 ? 'is zero, so it has no direction' : 'is not finite';
    const place = drops === null ? `row ${user}` : `drop ${drop}, row ${user}`;
    throw new InputError(
      `${source}: the beam of user ${quote(userIds[user])} (${place}) ${fault}. Give every user a beam; power control decides who is served.`,
    );
  }

  return {
    drops,
    check(count) {
      for (let drop = 0; drop < Math.min(count, drops ?? 1); drop++)
        for (let user = 0; user < userIds.length; user++) unitWeights(drop, user, most);
    },
    plan(drop, users) {
      requireDrop(drop, drops, source);
      const beams: Beam[] = [];
      const beamsOfCell = antennas.map((): number[] => []);
      const beamOf = users.map(({ cell }, user) => {
        const beam = { cell, ...unitWeights(drop, user, antennas[cell]) };
        const shared = beamsOfCell[cell].find((other) => areEqual(beam, beams[other]));
        if (shared !== undefined) return shared;
        beamsOfCell[cell].push(beams.length);
        return beams.push(beam) - 1;
      });
      return { beams, beamOf };
    },
  };
}
