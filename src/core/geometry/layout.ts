/** As much of a network as its geometry needs. A scenario is one. */
export interface SitePlace {
  xM: number;
  yM: number;
  cells: { azimuthDeg: number }[];
}

export interface Layout {
  sites: (SitePlace & { id: string; name?: string })[];
  grid: { isdM: number; wrapAround: boolean } | null;
}
