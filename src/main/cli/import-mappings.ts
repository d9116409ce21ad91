/** The mappings that `import --remember` keeps. Only those are applied, so a script that never asks is never surprised. */
import { parseMappings, writeMappings } from '@core/formats/import/mappings';
import type { ImportReport, Mappings } from '@core/formats/import/types';
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileError, readInput, writeAtomic } from '../files';
import { dataFolder } from '../store/folder';

const mappingsPath = (): string => join(dataFolder(), 'mappings.json');

export const readMappings = (): Mappings =>
  existsSync(mappingsPath()) ? parseMappings(new TextDecoder().decode(readInput(mappingsPath()))) : {};

/** Without `keeps`, it drops those of the same headers. */
export function saveMappings(mappings: ImportReport['mappings'], keeps: boolean): void {
  const latest = keeps ? mappings : Object.fromEntries(Object.keys(mappings).map((key) => [key, null]));
  try {
    mkdirSync(dataFolder(), { recursive: true });
  } catch (error) {
    throw fileError('write', dataFolder(), error);
  }
  writeAtomic(mappingsPath(), writeMappings(readMappings(), latest));
}
