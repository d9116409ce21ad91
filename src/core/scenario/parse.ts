/** Reading and writing scenario files. Whatever leaves here is complete, consistent and within the limits. */
import { InputError } from '../model/errors';
import { checkKeysOnce, checkNesting, isRecord, parseJson } from '../text/json';
import { decodeText } from '../text/decoding';
import { carryBlobs, takeBlobs } from './blobs';
import { consistencyFault, countFault } from './consistency';
import { describeIssues } from './issues';
import { migrate } from './migrations';
import { SCENARIO_FORMAT, SCENARIO_VERSION, scenarioSchema, type Scenario } from './schema';

const lengthOf = (list: unknown): number => (Array.isArray(list) ? list.length : 0);

function envelopeFault({ format, version, sites, users }: Record<string, unknown>): string | null {
  if (format !== SCENARIO_FORMAT) {
    return `this is not a Beamplan scenario, which has "format": "${SCENARIO_FORMAT}". To make one from a table, GeoJSON or KML, use import.`;
  }
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    return `version must be a whole number from 1. Write "version": ${SCENARIO_VERSION}.`;
  }
  if (version > SCENARIO_VERSION) {
    return `this scenario has version ${version}, from a newer Beamplan; this one reads up to version ${SCENARIO_VERSION}. Update Beamplan to open it.`;
  }
  // Counted before the schema runs, so that a huge file is refused at once.
  const cells = Array.isArray(sites) ? sites.reduce((sum, site) => sum + (lengthOf(site?.cells) || 1), 0) : 0;
  return countFault('cell', cells) ?? countFault('user', lengthOf(users));
}

/** Migrates, checks and fills in defaults. `source` names the file in messages. A draft may have no sites. */
export function parseScenario(value: unknown, source?: string): Scenario {
  const refusal = (fault: string) => new InputError(`${source ?? 'Scenario'}: ${fault}`);
  checkNesting(value, source ?? 'The scenario');
  const { blobs, ...stored } = isRecord(value) ? value : {};
  const envelope = envelopeFault(stored);
  if (envelope) throw refusal(envelope);
  const current = migrate(stored, Number(stored.version), SCENARIO_VERSION);
  const parsed = scenarioSchema.safeParse(current);
  if (!parsed.success) throw refusal(describeIssues(parsed.error.issues, current));
  const fault = consistencyFault(parsed.data);
  if (fault) throw refusal(fault);
  takeBlobs(blobs, source ?? 'Scenario');
  return parsed.data;
}

export function readScenario(bytes: Uint8Array, source: string): Scenario {
  const text = decodeText(bytes);
  const value = parseJson(text, source);
  checkKeysOnce(text, source);
  return parseScenario(value, source);
}

/** Indented JSON, with each list of numbers on one line, and last the large data that it names. */
export function writeScenario(scenario: Scenario): string {
  const numberList = /\[\n[-+\d.e,\s]+\]/g;
  const oneLine = (list: string) => `[${list.slice(1, -1).trim().replace(/\s+/g, ' ')}]`;
  return `${JSON.stringify({ ...scenario, ...carryBlobs(scenario) }, null, 2).replace(numberList, oneLine)}\n`;
}

export function blankScenario(name: string): Scenario {
  return parseScenario({ format: SCENARIO_FORMAT, version: SCENARIO_VERSION, name });
}
