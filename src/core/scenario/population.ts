/** The scenario's population: those who live inside its boundary or, without one, in its sites' territories. */
import QuickLRU from 'quick-lru';
import type { Outline } from '../geometry/boundary';
import { demandLayout } from '../geometry/layout';
import { siteTerritories } from '../geometry/territory';
import { rasterOf } from '../ground/ground';
import { Residents } from '../ground/population';
import { findBlob } from '../model/blobs';
import { formatPercent } from '../text/units';
import type { Scenario } from './schema';

/** A share of the boundary's area beyond the raster that is worth a warning. */
const TELLING_SHARE = 0.01;

/** By what decides the outlines; a worker, which gets a new copy of that with each task, finds them by their text. */
const byObject = new WeakMap<object, { blob: string; residents: Residents }>();
const byText = new QuickLRU<string, Residents>({ maxSize: 2 });

export const inhabitedOutlines = (scenario: Scenario): Outline[] =>
  scenario.boundary?.polygons ??
  siteTerritories(demandLayout(scenario)).flatMap((points) => (points.length > 2 ? [{ points }] : []));

/** `blob` is that of the scenario's population, and must be at hand. */
export function residentsOf(scenario: Scenario, blob: string): Residents {
  const { boundary, demandSites, sites } = scenario;
  const known = byObject.get(boundary ?? demandSites ?? sites);
  if (known?.blob === blob) return known.residents;
  const polygons = inhabitedOutlines(scenario);
  const text = JSON.stringify([blob, polygons]);
  const residents = byText.get(text) ?? new Residents(rasterOf(blob), polygons);
  byText.set(text, residents);
  byObject.set(boundary ?? demandSites ?? sites, { blob, residents });
  return residents;
}

/** Until the raster is at hand, as while a file is being checked, it is the count at import. No drop is drawn without it. */
export function peopleIn(scenario: Scenario): number {
  const { population } = scenario;
  if (!population) return 0;
  return findBlob(population.blob) ? residentsOf(scenario, population.blob).people : (population.people ?? 0);
}

export const describeOutline = ({ boundary }: Pick<Scenario, 'boundary'>): string =>
  boundary ? 'the boundary' : 'the sites’ territories';

export function populationWarnings(scenario: Scenario): string[] {
  const { population } = scenario;
  if (!population) return [];
  const { people, beyondShare } = residentsOf(scenario, population.blob);
  const where = describeOutline(scenario);
  if (beyondShare > TELLING_SHARE) {
    return [
      `${formatPercent(beyondShare)} of ${where} lies beyond the population that was kept from ${population.source}, and has nobody. Import files that cover it all.`,
    ];
  }
  return people > 0 ? [] : [`By ${population.source}, nobody lives inside ${where}.`];
}

/** For a map: the people a square kilometre at a spot, or NaN beyond the raster, which must be at hand. */
export function densityOf({ blob }: { blob: string }): (xM: number, yM: number) => number {
  const raster = rasterOf(blob);
  const perKm2 = 1e6 / raster.sampleAreaM2;
  return (xM, yM) => (raster.supportAt(xM, yM) === 'beyond' ? NaN : raster.nearestAt(xM, yM) * perKm2);
}
