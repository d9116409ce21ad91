import { formatCount, formatPercent } from '@core/text/units';
import ForecastView from './ForecastView.vue';
import type { KindView } from './view';

export const forecast: KindView<'forecast'> = {
  label: 'Forecast',
  plural: 'Forecasts',
  results: ForecastView,
  facts: ({ years, drops, maxOutage }) => [
    ['Years ahead', formatCount(years)],
    ['Snapshots a year', formatCount(drops)],
    ['Target', `User outage within ${formatPercent(maxOutage)}`],
  ],
  firstStep: () => 'Solving today’s busy hour…',
  moreDrops: 'The forecast starts again.',
};
