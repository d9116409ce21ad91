import type { Command } from 'commander';
import { checkWritable } from '../files';
import { affordableWorkers } from '../jobs/memory';
import {
  addScenarioOptions,
  loadScenario,
  namingScenario,
  wholeNumber,
  type ScenarioOptions,
} from './options';
import { printWarnings, writeOutput } from './output';

interface ExportFlags extends ScenarioOptions {
  geojson?: string;
  results?: boolean;
  drop: number;
}

export function register(program: Command): void {
  addScenarioOptions(program.command('export'))
    .description('write cells, users, demand areas and the boundary as GeoJSON, in latitude and longitude')
    .option('--geojson <file>', 'the file to write (default: standard output)')
    .option('--results', "solve one drop, and add its users and each scheme's results")
    .option('--drop <n>', 'which random drop, counting from 0', wholeNumber(0, 0xffffffff), 0)
    .action(exportGeoJson);
}

async function exportGeoJson(
  source: string,
  { geojson, results, drop, ...flags }: ExportFlags,
): Promise<void> {
  const request = { ...loadScenario(source, flags), drop };
  if (geojson !== undefined) checkWritable(geojson);
  if (results) affordableWorkers(request.scenario, 1);
  const [{ solveDrop }, { writeGeoJson }] = await Promise.all([
    import('@core/analysis/drop/solve'),
    import('@core/presentation/geojson'),
  ]);
  const result = results ? namingScenario(source, () => solveDrop(request, {})) : undefined;
  const { text, warnings } = writeGeoJson(request.scenario, result);
  printWarnings([...(result?.warnings ?? []), ...warnings]);
  if (geojson === undefined) process.stdout.write(text);
  else writeOutput(geojson, text);
}
