/** A site schedule's last column: as JSON, the settings of a cell and its site that no other column gives back. */
import { z } from 'zod';
import { cellSchema, patternSchema, scenarioSchema, siteSchema, type Cell } from '../../scenario/schema';
import { quote } from '../../text/suggest';
import { RowFault } from './types';

const { array, broadcastGainDb, asleep, transceivers, idleW, powerSlope, sleepW, antenna } = cellSchema.shape;
const { status, locked } = siteSchema.shape;

/** Null takes away what the cell's equipment would give it. */
const detailsSchema = z.strictObject({
  array: array.nullable(),
  broadcastGainDb: broadcastGainDb.nullable(),
  transceivers: transceivers.nullable(),
  idleW: idleW.nullable(),
  powerSlope: powerSlope.nullable(),
  sleepW: sleepW.nullable(),
  antenna: antenna.unwrap().optional(),
  asleep,
  status,
  locked,
  /** In the first row, so that the sites come back at the same x and y. */
  origin: scenarioSchema.shape.origin.unwrap().optional(),
  /** In the first row that names it. */
  pattern: patternSchema.optional(),
});

export type Details = z.output<typeof detailsSchema>;

export function readDetails(text: string): Details {
  try {
    return text === '' ? {} : detailsSchema.parse(JSON.parse(text));
  } catch {
    throw new RowFault(`its other settings, ${quote(text)}, are not as a site schedule writes them`);
  }
}

export function withDetails(cell: Cell, { status, locked, origin, pattern, ...own }: Details): Cell {
  return Object.fromEntries(
    Object.entries({ ...cell, ...own }).filter(([, value]) => value !== null),
  ) as Cell;
}
