import type { RunKind } from '@core/presentation/kinds';
import { calibration } from './calibration';
import { capacity } from './capacity';
import { diff } from './diff';
import { drop } from './drop';
import { forecast } from './forecast';
import { optimise } from './optimise';
import { study } from './study';
import type { KindView } from './view';

/** In the order of History's filter. */
export const KIND_VIEWS: { [K in RunKind]: KindView<K> } = {
  forecast,
  study,
  capacity,
  optimise,
  diff,
  drop,
  calibration,
};

export const viewOf = <K extends RunKind>({ kind }: { kind: K }): KindView<K> => KIND_VIEWS[kind];
