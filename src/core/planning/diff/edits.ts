/** What differs between two scenarios: site by site, and in everything else. */
import { carrierIdOf } from '../../scenario/carriers';
import { consumptionOf } from '../../scenario/consumption';
import { diffScenarios } from '../../scenario/diff';
import { equipmentOf, withEquipment } from '../../scenario/equipment';
import { statusOf, type Antenna, type Cell, type Scenario, type Site } from '../../scenario/schema';
import type { DiffResult, Edit, EditValue } from './types';

type Fields = Record<string, EditValue>;

function antennaFields(antenna: Antenna): Fields {
  const { type, ...own } = antenna;
  return { antenna: type, ...own };
}

/** Each with its default filled in, so that stating a default is no edit. */
function cellFields(scenario: Scenario, cell: Cell): Fields {
  const { id, antenna, array, asleep = false, lossDb = 0, broadcastGainDb = 0, ...plain } = cell;
  const { transceivers, ...consumption } = consumptionOf(cell);
  const carrier = carrierIdOf(scenario, cell);
  const radio = { ...array, lossDb, broadcastGainDb };
  return { ...plain, carrier, ...radio, asleep, ...consumption, ...antennaFields(antenna) };
}

const siteFields = (site: Site): Fields => ({ status: statusOf(site), position: [site.xM, site.yM] });

function differences(site: string, cell: string | null, before: Fields, after: Fields): Edit[] {
  return [...new Set([...Object.keys(before), ...Object.keys(after)])]
    .map((field) => ({ site, cell, field, from: before[field] ?? null, to: after[field] ?? null }))
    .filter(({ from, to }) => String(from) !== String(to));
}

/** A new radio is one edit. Beside it stand only the fields that its preset does not explain. */
function cellEdits(site: string, before: Scenario, was: Cell, after: Scenario, is: Cell): Edit[] {
  const [from, to] = [was, is].map(equipmentOf);
  const isRefitted = to !== null && to !== from;
  const refit: Edit[] = isRefitted ? [{ site, cell: is.id, field: 'equipment', from, to }] : [];
  const fields = cellFields(before, isRefitted ? withEquipment(was, to) : was);
  const edits = differences(site, is.id, fields, cellFields(after, is));
  // A lone carrier is named by its frequency, which is a setting and no cell's edit.
  return [
    ...refit,
    ...edits.filter(({ field }) => field !== 'carrier' || (before.carriers && after.carriers)),
  ];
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
          ? cellEdits(site, before, cell.was, after, cell.is)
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
