import { withChoices } from '@core/analysis/coverage/result';
import { explainLink } from '@core/analysis/link/link';
import type { LinkEnd, LinkEndPlace, LinkReport } from '@core/analysis/link/types';
import { localPlane, NO_ORIGIN } from '@core/geometry/projection';
import { InputError } from '@core/model/errors';
import {
  budgetLines,
  describeAccess,
  describeGeometry,
  describeSight,
  formatHeight,
  uplinkLines,
} from '@core/presentation/link';
import type { Scenario } from '@core/scenario/schema';
import { formatDb, formatDistance } from '@core/text/units';
import { Option, type Command } from 'commander';
import {
  addScenarioOptions,
  loadScenario,
  namingScenario,
  wholeNumber,
  type ScenarioOptions,
} from './options';
import { printJson, printLines, printTable, printWarnings } from './output';
import { numberWithin, parseLatLon, parseXY } from './places';

interface LinkOptions extends ScenarioOptions {
  cell?: string;
  carrier?: string;
  terminal?: string;
  to?: string;
  at?: string;
  height?: number;
  user?: string;
  drop: number;
}

/** The table shows the profile at this many even steps, and at its worst obstacle. */
const SHOWN_STEPS = 12;
/** A network without an origin is taken to lie at 0°, 0°. A place further off than this was meant for another. */
const NEAR_NO_ORIGIN_DEG = 1;

export function register(program: Command): void {
  addScenarioOptions(program.command('link'), { schemes: false })
    .description("one path's profile and link budget")
    .option('--cell <id>', "the cell that sends (default: the strongest, or the user's own)")
    .option('--carrier <id>', 'take the strongest cell of this carrier')
    .addOption(new Option('--to <lat,lon>', 'the far end, in degrees').conflicts(['at', 'user']))
    .addOption(new Option('--at <x,y>', "the far end, in the scenario's metres").conflicts('user'))
    .addOption(
      new Option(
        '--height <m>',
        "its height above the ground (default: the terminal's, or the scenario's user height)",
      )
        .argParser(numberWithin(0, 1000))
        .conflicts('user'),
    )
    .addOption(
      new Option('--terminal <id>', "what stands there: phone, roof or one of the scenario's").conflicts(
        'user',
      ),
    )
    .option('--user <id>', "the far end is this user, with its drop's shadowing and building")
    .option('--drop <n>', 'the drop that --user stands in', wholeNumber(0, 0xffffffff), 0)
    .action(link);
}

function endOf({ origin }: Scenario, seed: number, { to, at, height, user, drop }: LinkOptions): LinkEnd {
  if (user !== undefined) return { user, seed, drop };
  const spot = ([xM, yM]: number[]) => ({ xM, yM, heightM: height });
  if (at !== undefined) return spot(parseXY('--at', at));
  if (to === undefined)
    throw new InputError('Say where the path ends, with --to LAT,LON, --at X,Y or --user ID.');
  const { latitudeDeg, longitudeDeg } = parseLatLon('--to', to);
  if (!origin) {
    if (Math.hypot(latitudeDeg, longitudeDeg) > NEAR_NO_ORIGIN_DEG)
      throw new InputError(
        'The scenario has no origin, so it has no latitudes or longitudes. Use --at X,Y, in metres.',
      );
    printWarnings(['The scenario has no origin, so its (0, 0) was taken to lie at latitude 0, longitude 0.']);
  }
  return spot(localPlane(origin ?? NO_ORIGIN).toMetres([longitudeDeg, latitudeDeg]));
}

function link(source: string, options: LinkOptions): void {
  const { scenario, seed } = loadScenario(source, options);
  const { cell, carrier, terminal } = options;
  const to = endOf(scenario, seed, options);
  const report = namingScenario(source, () =>
    explainLink({ scenario: withChoices(scenario, { terminal }), cell, carrier, to }),
  );
  printWarnings(report.warnings);
  if (options.json) return printJson(report);
  const antenna = ({ heightM, groundM }: LinkEndPlace) =>
    formatHeight(heightM) +
    (scenario.ground?.terrain ? ` above ground at ${formatHeight(groundM)}` : ' high');
  printLines(
    `${scenario.name}: from cell ${report.cell}${scenario.carriers ? ` on ${report.carrier}` : ''}, ${antenna(report.from)}, to ${options.user ?? 'a spot'}, ${antenna(report.to)}`,
    report.model,
    '',
    `${describeGeometry(report)} Path loss ${formatDb(report.pathLossDb)}.`,
    describeSight(report),
    ...[describeAccess(report) ?? []].flat(),
    '',
  );
  for (const [head, lines] of Object.entries({
    'Link budget': budgetLines(report),
    Uplink: uplinkLines(report),
  }))
    printTable(
      [head, ''],
      lines.map(({ label, value }) => [label, value]),
    );
  if (scenario.ground) printProfile(report);
}

function printProfile({ profile, obstacle }: LinkReport): void {
  const { distanceM, groundM, clutterM, lineOfSightM, fresnelRadiusM } = profile;
  const even = Array.from({ length: SHOWN_STEPS + 1 }, (_, k) =>
    Math.round((k * (distanceM.length - 1)) / SHOWN_STEPS),
  );
  const points = [...new Set([...even, distanceM.indexOf(obstacle.distanceM)])].sort((a, b) => a - b);
  printTable(
    ['From the mast', 'Ground', 'Clutter', 'Line of sight', 'Clearance', 'Fresnel radius'],
    points.map((point) => {
      const clearanceM = lineOfSightM[point] - groundM[point] - clutterM[point];
      const heightsM = [
        groundM[point],
        clutterM[point],
        lineOfSightM[point],
        clearanceM,
        fresnelRadiusM[point],
      ];
      return [formatDistance(distanceM[point]), ...heightsM.map(formatHeight)];
    }),
    0,
  );
  if (points.length < distanceM.length)
    printLines(`--json gives all ${distanceM.length} points of the profile.`);
}
