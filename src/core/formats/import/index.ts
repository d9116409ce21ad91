/** From a planner's files to a scenario: open, recognise, stream and filter, project, gather, fill in. */
import { parseScenario } from '../../scenario/parse';
import { cellsOf, LIMITS, type Scenario } from '../../scenario/schema';
import { countUsers } from '../../scenario/traffic';
import { formatCount } from '../../text/units';
import { readBackgroundLines } from '../background-lines';
import type { NamedPattern } from '../pattern';
import { readWhole, type InputFile } from '../tables/bytes';
import { createAntennas } from './antennas';
import { planCarriers } from './carrier-plan';
import { defaultsFor, describeSettings, emptyNetwork, withoutRandomUsers, withRandomUsers } from './defaults';
import { checkFilters, noteOperators } from './filters';
import { describeTable, Findings } from './findings';
import { gather, type Gathered } from './gather';
import { checkChoices, noteChoices, noteReading, openInputs } from './inputs';
import { buildAreas, buildBoundary, buildTraffic } from './outlines';
import { notePlace } from './place';
import { tooLarge } from './scan';
import { buildSites } from './sites';
import { questionOf, Unanswered, type ImportReport, type ImportRequest } from './types';
import { noteUnread } from './unread';
import { buildUsers, createTerminals } from './users';

function assemble(
  gathered: Gathered,
  files: NamedPattern[],
  request: ImportRequest,
  findings: Findings,
): Scenario {
  if (!request.base && gathered.sites.length === 0) {
    const mistaken = gathered.areas.find(({ layout }) => layout.given === 'sites')?.layout.table.name;
    throw new Unanswered({
      topic: 'base',
      text: `${mistaken ? `${mistaken} lists places with subscribers or inhabitants, not masts. ` : ''}A new scenario needs sites. Add a file of sites, or add these files to a scenario that has some.`,
      flag: mistaken && 'Give it to --areas or, if its rows are masts after all, add --map subscribers=.',
    });
  }
  if (gathered.sites.length > LIMITS.cells)
    throw tooLarge(`That makes ${formatCount(gathered.sites.length, 'cell')} or more`);
  const { options } = request;
  const start = request.base ?? emptyNetwork(request);
  const plan = planCarriers(start, !request.base, gathered.sites, options, findings);
  const base = plan.scenario;
  const carrierDefaults = findings.report.defaults.splice(0);
  const defaults = { ...defaultsFor(request.base), ...options.defaults };
  const rows = gathered.sites.flatMap(({ sectors }) => sectors);
  const antennas = createAntennas(files, base.patterns, rows, defaults.gain, findings);
  const building = { base, options, defaults, antennas, findings };
  const terminals = createTerminals(building);
  const sites = buildSites(gathered.sites, plan, building);
  const users = [...base.users, ...buildUsers(gathered.users, sites, terminals, building)];
  const areas = buildAreas(gathered.areas, terminals, building);
  let scenario: Scenario = {
    ...base,
    origin: gathered.origin,
    sites,
    users,
    areas: [...base.areas, ...areas],
    ...buildTraffic(gathered.areas, building),
    ...buildBoundary(gathered.boundary, sites, building),
    patterns: antennas.finish(),
    ...terminals.finish(),
  };
  if (areas.length > 0) scenario = withoutRandomUsers(scenario, base, findings);

  const [cellCount, userCount] = [cellsOf(scenario).length, countUsers(scenario)];
  if (cellCount > LIMITS.cells) throw tooLarge(`That makes ${formatCount(cellCount, 'cell')}`);
  if (userCount > LIMITS.users)
    throw tooLarge(
      `That makes ${formatCount(userCount, 'user')}${areas.length > 0 ? ' in the busy hour' : ''}`,
    );
  if (!request.base && userCount + areas.length === 0)
    scenario = withRandomUsers(scenario, defaults.rate, findings);
  findings.report.defaults.push(...carrierDefaults, ...(request.base ? [] : describeSettings(scenario)));
  const subscribers = areas.reduce((sum, area) => sum + (area.subscribers ?? 0), 0);
  findings.report.added = {
    sites: sites.length - base.sites.length,
    cells: cellCount - cellsOf(base).length,
    users: gathered.users.length,
    ...(areas.length > 0 && { areas: areas.length, subscribers: Math.round(subscribers) }),
  };
  return scenario;
}

async function withBackground(scenario: Scenario, file: InputFile, findings: Findings): Promise<Scenario> {
  const added = readBackgroundLines(await readWhole(file), scenario, file.name);
  findings.noteCount(added.length, 'line', `of ${file.name} went into the background.`);
  return {
    ...scenario,
    background: { ...scenario.background, lines: [...scenario.background.lines, ...added] },
  };
}

async function importScenario(asked: ImportRequest, findings: Findings): Promise<Scenario> {
  const { layouts, patterns, backgrounds } = await openInputs(asked);
  findings.report.tables = layouts.map(describeTable);
  const used = layouts.filter(({ ignored }) => !ignored);
  const isSchedule = used.some(({ shape }) => shape?.exact);
  const band = asked.options.band ?? (isSchedule ? 'all' : undefined);
  const request = { ...asked, options: { ...asked.options, band } };
  checkChoices(used, request.options);
  checkFilters(used, request.options);
  for (const layout of used) noteChoices(layout, used, request.options, findings);
  const gathered = await gather(used, request, findings);
  let scenario = assemble(gathered, patterns, request, findings);
  noteOperators(request.options, findings);
  for (const file of backgrounds) scenario = await withBackground(scenario, file, findings);
  for (const layout of layouts) noteReading(layout, findings);
  for (const layout of used) noteUnread(layout, used, findings);
  const { origin, sites, users, areas, boundary } = gathered;
  await notePlace(origin, [sites, users, areas].find(({ length }) => length > 0) ?? boundary, findings);
  return parseScenario(scenario, 'The imported scenario');
}

/** Never throws for bad input: the report then holds a question, beside whatever had been learnt by then. */
export async function importFiles(request: ImportRequest): Promise<ImportReport> {
  const findings = new Findings();
  const { report } = findings;
  try {
    report.scenario = await importScenario(request, findings);
  } catch (error) {
    report.question = questionOf(error);
  }
  report.overview.operators = findings.operators();
  report.overview.bands = findings.bands();
  return report;
}
