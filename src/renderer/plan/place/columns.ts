/** The columns that say where a table's sites or users lie. */
import { AXES, type Axis } from '@core/formats/coordinates';
import { formatCount, NO_VALUE } from '@core/text/units';
import { positionOf } from '../../map/camera';
import type { Column } from '../../ui';
import { usePlace } from './usePlace';

/** Six digits are about a decimetre. */
export const formatDegrees = (degrees: number): string =>
  Number.isFinite(degrees) ? (Number(degrees.toFixed(6)) || 0).toFixed(6) : NO_VALUE;

export const AXIS_NAMES = Object.keys(AXES) as Axis[];

/** Latitude and longitude where the scenario has a place on Earth, and the ground's height where it has terrain. */
export function placeColumns<Row>(spotOf: (row: Row) => { xM: number; yM: number }): Column<Row>[] {
  const at = (row: Row) => positionOf(spotOf(row));
  const { plane, hasTerrain, groundM } = usePlace();
  const coordinates = AXIS_NAMES.flatMap((axis): Column<Row>[] => {
    if (!plane) return [];
    const value = (row: Row) => plane.toLonLat(at(row))[AXES[axis].index];
    const format = (row: Row) => formatDegrees(value(row));
    return [{ key: axis, label: `${AXES[axis].label}, °`, numeric: true, width: '104px', value, format }];
  });
  const ground: Column<Row> = {
    key: 'ground',
    label: 'Ground, m',
    help: 'Above sea level. There is none beyond the terrain.',
    numeric: true,
    width: '96px',
    value: (row) => groundM(at(row)),
    format(row) {
      const heightM = groundM(at(row));
      return heightM === undefined ? NO_VALUE : formatCount(Math.round(heightM) || 0);
    },
  };
  return hasTerrain ? [...coordinates, ground] : coordinates;
}
