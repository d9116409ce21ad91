/** The name of the water at a place, from rough boxes. Near the edge of one it may give the neighbour's. */
import type { Point } from './polygon';

/** The first box that holds a place names it. */
// prettier-ignore
const SEAS: [name: string, west: number, south: number, east: number, north: number][] = [
  ['Caspian Sea', 46, 36, 55, 47.5], ['Black Sea', 27.4, 40.9, 42, 47.5], ['Bay of Biscay', -8, 43.2, -1, 47.8],
  ['Mediterranean Sea', -5.6, 30, 36.5, 46], ['English Channel', -5.7, 48.4, 1.8, 51], ['Irish Sea', -6.5, 52, -2.8, 54.8],
  ['Baltic Sea', 9.8, 53.5, 30.5, 57.8], ['Baltic Sea', 15, 57.8, 30.5, 66], ['North Sea', -4, 51, 12, 61.5],
  ['Norwegian Sea', -6, 61.5, 20, 72], ['Barents Sea', 20, 66, 60, 80], ['Red Sea', 32, 12.6, 43.5, 30],
  ['Gulf of Aden', 42.5, 10.3, 51.3, 15.5], ['Persian Gulf', 47.5, 23.8, 56.5, 30.5], ['Arabian Sea', 51.3, 8, 77.5, 27],
  ['Bay of Bengal', 79.8, 6, 93, 23], ['Andaman Sea', 93, 5.5, 99, 17.5], ['Gulf of Thailand', 99, 7, 105, 14],
  ['Java Sea', 105.8, -7, 117, -3], ['South China Sea', 102.5, -3, 117, 23.5], ['South China Sea', 117, 10, 121, 23.5],
  ['Yellow Sea', 117, 33, 127, 41], ['East China Sea', 117, 23.5, 130, 33], ['Sea of Japan', 127, 35.3, 140, 48],
  ['Sea of Okhotsk', 140, 44, 156, 62], ['Bering Sea', 163, 53, 180, 66], ['Bering Sea', -180, 54, -160, 66],
  ['Coral Sea', 142.5, -28, 167, -10], ['Tasman Sea', 147.5, -46, 173, -28], ['Hudson Bay', -95, 51, -76, 64.5],
  ['Gulf of Mexico', -98, 18, -87, 31], ['Gulf of Mexico', -87, 21.8, -81, 31], ['Caribbean Sea', -89, 15, -74, 21.8],
  ['Caribbean Sea', -74, 8, -61, 18.5], ['Caribbean Sea', -83.8, 9.2, -74, 15], ['Gulf of Guinea', -7.5, -1, 10, 6.6],
  ['Arctic Ocean', -180, 66.5, 180, 90], ['Southern Ocean', -180, -90, 180, -60],
  ['Indian Ocean', 20, -60, 100, 30], ['Indian Ocean', 100, -60, 142, -7], ['Indian Ocean', 142, -60, 147, -38],
  ['Atlantic Ocean', -69, -60, 20, 66.5], ['Atlantic Ocean', -83, 18, -69, 66.5],
];

export const seaAt = ([lon, lat]: Point): string =>
  SEAS.find(
    ([, west, south, east, north]) => lon >= west && lon <= east && lat >= south && lat <= north,
  )?.[0] ?? 'Pacific Ocean';
