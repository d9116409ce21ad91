/** What differs between two scenarios: site by site, and in everything else. */
import { consumptionOf } from '../../scenario/consumption';
import { diffScenarios } from '../../scenario/diff';
import { statusOf, type Antenna, type Cell, type Scenario, type Site } from '../../scenario/schema';
import type { DiffResult, Edit, EditValue } from './types';

type Fields = Record<string, EditValue>;

function antennaFields(antenna: Antenna): Fields {
  const { type, ...own } = antenna;
  return { antenna: type, ...own };
}

/** Each with its default filled in, so that stating a default is no edit. */
function cellFields(cell: Cell): Fields {
  const { id, antenna, array, asleep = false, ...plain } = cell;
  const { transceivers, ...consumption } = consumptionOf(cell);
  return { ...plain, ...array, asleep, ...consumption, ...antennaFields(antenna) };
}

const siteFields = (site: Site): Fields => ({ status: statusOf(site), position: [site.xM, site.yM] });

function differences(site: string, cell: string | null, before: Fields, after: Fields): Edit[] {
  return [...new Set([...Object.keys(before), ...Object.keys(after)])]
    .map((field) => ({ site, cell, field, from: before[field] ?? null, to: after[field] ?? null }))
    .filter(({ from, to }) => String(from) !== String(to));
}

/** Pairs items by id, in the later list's order with those that are gone last. */
function pairs<T extends { id: string }>(before: T[], after: T[]): { id: string; was?: T; is?: T }[] {
  const [earlier, later] = [before, after].map((list) => new Map(list.map((item) => [item.id, item])));
  return [...new Set([...later.keys(), ...earlier.keys()])].map((id) => ({
    id,
    was: earlier.get(id),
    is: later.get(id),
  }));
}

export function siteEdits(before: Scenario, after: Scenario): Edit[] {
  const existence = (site: string, cell: string | null, to: boolean): Edit[] => [
    { site, cell, field: 'exists', from: !to, to },
  ];
  return pairs(before.sites, after.sites).flatMap(({ id: site, was, is }) => {
    if (!was || !is) return existence(site, null, Boolean(is));
    return [
      ...differences(site, null, siteFields(was), siteFields(is)),
      ...pairs(was.cells, is.cells).flatMap((cell) =>
        cell.was && cell.is
          ? differences(site, cell.id, cellFields(cell.was), cellFields(cell.is))
          : existence(site, cell.id, Boolean(cell.is)),
      ),
    ];
  });
}

export function otherEdits(before: Scenario, after: Scenario): DiffResult['settings'] {
  const { sites, demandSites } = before;
  return diffScenarios([before, { ...after, sites, demandSites }])
    .filter(({ label }) => label !== 'Sites')
    .map(({ label, values }) => ({ label, before: values[0], after: values[1] }));
}
