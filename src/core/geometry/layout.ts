/** As much of a network as its geometry needs. A scenario is one. */
export interface SitePlace {
  xM: number;
  yM: number;
  cells: { azimuthDeg: number }[];
}

export interface LayoutSite extends SitePlace {
  id: string;
  name?: string;
  status?: string;
  cells: { id: string; azimuthDeg: number }[];
}

export interface Layout {
  sites: LayoutSite[];
  grid: { isdM: number; wrapAround: boolean } | null;
  demandSites?: LayoutSite[];
  /** Present for a network on terrain or land cover. */
  ground?: object;
}

export const isBuilt = (site: LayoutSite): boolean => site.status !== 'candidate';

/** The layout that users are drawn for and that wrap-around repeats: the built sites, unless demand is fixed. */
export function demandLayout({ sites, grid, demandSites, ground }: Layout): Layout {
  return { sites: demandSites ?? sites.filter(isBuilt), grid, ground };
}
