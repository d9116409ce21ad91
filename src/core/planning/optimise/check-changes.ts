/** Changes that come from outside: from a stored result, or from a script. */
import { z } from 'zod';
import { EQUIPMENT_IDS } from '../../model/equipment';
import { InputError } from '../../model/errors';
import { carrierOf } from '../../scenario/carriers';
import { cellSchema, siteSchema, type Scenario } from '../../scenario/schema';
import { quote, suggest } from '../../text/suggest';
import { applyChanges, cellsChanged } from './changes';
import { COPY } from './price-list';
import { FIELDS, type Change, type Field, type OptimiseResult } from './types';

const valueSchema = z.union([z.number(), z.boolean(), z.string()]);

const changeSchema = z.object({
  site: z.string(),
  cell: z.string().nullable(),
  cells: z.array(z.string()).optional(),
  field: z.enum(FIELDS),
  carrier: z.string().optional(),
  from: valueSchema,
  to: valueSchema,
});

export const listedChangeSchema = changeSchema.extend({
  cost: z.number().optional(),
  includes: z.array(changeSchema).optional(),
});

/** A script may leave out what says nothing. */
const givenChangeSchema = listedChangeSchema.extend({
  cell: z.string().nullable().default(null),
  from: valueSchema.default(''),
});

export const proposalSchema = z.object({
  changes: z.array(givenChangeSchema),
  newSites: z.array(siteSchema).default([]),
});

const VALUES: Record<Field, z.ZodType> = {
  downtiltDeg: cellSchema.shape.downtiltDeg,
  azimuthDeg: cellSchema.shape.azimuthDeg,
  heightM: cellSchema.shape.heightM,
  asleep: cellSchema.shape.asleep,
  status: siteSchema.shape.status,
  upgrade: z.enum([...EQUIPMENT_IDS, COPY]),
};

function checkChange(scenario: Scenario, change: Change): void {
  const { site: id, field, carrier, to } = change;
  const missing = (noun: string, wanted: string, known: { id: string }[]) =>
    new InputError(
      `There is no ${noun} ${quote(wanted)}. ${suggest(
        wanted,
        known.map((each) => each.id),
      )}`,
    );
  const site = scenario.sites.find((each) => each.id === id);
  if (!site) throw missing('site', id, scenario.sites);
  const cells = cellsChanged(change);
  const isOfSite = field === 'status' || field === 'upgrade';
  if (isOfSite !== (cells.length === 0))
    throw new InputError(
      `${field} belongs to ${isOfSite ? 'a whole site: leave out the' : 'a cell: name the'} cell.`,
    );
  for (const cell of cells)
    if (!site.cells.some((each) => each.id === cell))
      throw missing(`cell of ${quote(id)} called`, cell, site.cells);
  if (field === 'upgrade') carrierOf(scenario, carrier ?? '');
  const { error } = VALUES[field].safeParse(to);
  if (error) throw new InputError(`${field} cannot be ${JSON.stringify(to)}. ${error.issues[0].message}.`);
}

/** `applyChanges`, but a change that does not fit the scenario is refused by its place in the list. */
export function applyCheckedChanges(
  scenario: Scenario,
  { changes, newSites }: Pick<OptimiseResult, 'changes' | 'newSites'>,
): Scenario {
  const whole = { ...scenario, sites: [...scenario.sites, ...newSites] };
  changes.forEach((change, index) => {
    try {
      for (const each of [change, ...(change.includes ?? [])]) checkChange(whole, each);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`Change ${index + 1}: ${error.message}`) : error;
    }
  });
  return applyChanges(scenario, changes, newSites);
}
