/** Where planners wait: real networks near their limit, in turns with release 1.0.0, on one thread. */
import { importMelbourne } from './support/melbourne.js';
import { PAPER_SCHEMES } from './support/processes.js';
import { firstDifference, inTurns, released } from './support/release.js';

const CAPACITY = '--vary rateMbps --max-outage 5% --measure user --workers 1';

/** `coordinated` may lose other users than it did, so it must only do as well. */
function sameCapacities({ schemes: { coordinated, ...others } }, after) {
  if (coordinated && !(after.schemes.coordinated.value >= coordinated.value))
    return 'coordinated carries less';
  return firstDifference(others, after.schemes);
}

function asManyServed(before, after) {
  const [was, now] = [before, after].map(({ schemes }) => schemes.coordinated);
  const unsettled = ({ users }) => users.filter(({ outage }) => outage === 'unsettled').length;
  console.log(
    `  served ${was.servedUsers}, now ${now.servedUsers}; unsettled ${unsettled(was)}, now ${unsettled(now)}`,
  );
  if (now.servedUsers < was.servedUsers) return 'fewer are served';
  return unsettled(now) > 0 ? 'some are unsettled' : null;
}

/** `differs` says how the two results fail to agree, or gives null. Work without its scenario is left out. */
function listWork(melbourne) {
  const paper = (shadowing) => ({
    name: `The paper’s six schemes, ${shadowing}`,
    command: [
      'run',
      'example:paper',
      `--set shadowing=${shadowing} --schemes ${PAPER_SCHEMES} --drops 4000 --workers 1`,
    ],
    // A tenth is less than a shared machine drifts between two runs.
    rounds: 21,
    min: 1.1,
    differs: firstDifference,
  });
  return [
    {
      name: 'Melbourne, run of 30 drops',
      command: ['run', melbourne, '--drops 30 --workers 1'],
      rounds: 7,
      min: 1.7,
      differs: firstDifference,
    },
    {
      name: 'Melbourne at 20 Mbit/s, coordinated',
      command: ['solve', melbourne, '--set rateMbps=20 --schemes coordinated'],
      min: 8,
      differs: asManyServed,
    },
    {
      name: 'The town’s capacity, 100 drops',
      command: ['capacity', 'example:town', `${CAPACITY} --drops 100`],
      min: 8,
      differs: sameCapacities,
    },
    {
      name: 'Melbourne’s capacity, 10 drops, PCUC and MF',
      command: ['capacity', melbourne, `${CAPACITY} --drops 10 --schemes pcuc,oma-mf`],
      min: 4,
      differs: sameCapacities,
    },
    paper('per-link'),
    paper('per-antenna'),
  ].filter(({ command: [, scenario] }) => scenario);
}

export default async function waits() {
  // The release imports it, so that both can read it and it is on the ideal link.
  const melbourne = importMelbourne(released)?.scenario;
  return listWork(melbourne).flatMap(
    ({ name, command: [verb, scenario, flags], rounds = 1, min, differs }) => {
      const { before, after, speedUp, cpuSpeedUp, speedUps } = inTurns(
        rounds,
        verb,
        scenario,
        ...flags.split(' '),
      );
      const times = `${before.seconds.toFixed(2)} s, now ${after.seconds.toFixed(2)} s`;
      console.log(`${name}: ${times}; ${cpuSpeedUp.toFixed(2)} times as fast in processor time`);
      if (rounds > 1) console.log(`  By round: ${speedUps.map((ratio) => ratio.toFixed(2)).join(' ')}`);
      const difference = differs(before.result, after.result);
      if (difference !== null) console.log(`  The answers differ: ${difference}`);
      return [
        { name: `${name}, over the release`, value: speedUp, unit: '×', target: { min } },
        {
          name: `${name}, answers that differ`,
          value: Number(difference !== null),
          unit: '',
          target: { max: 0 },
        },
      ];
    },
  );
}
