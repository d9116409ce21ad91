import type { PathLoss } from '../../scenario/schema';
import { cost231Hata } from './cost231-hata';
import { ituP1812 } from './itu-p1812';
import { logDistance } from './log-distance';
import type { PathLossId, PathLossModel, SettingsOf } from './model';
import { paper } from './paper';
import { rma } from './rma';
import { uma } from './uma';
import { umi } from './umi';

export const PATH_LOSS_MODELS: { [Id in PathLossId]: PathLossModel<SettingsOf<Id>> } = {
  paper,
  '3gpp-uma': uma,
  '3gpp-umi': umi,
  '3gpp-rma': rma,
  'cost231-hata': cost231Hata,
  'itu-p1812': ituP1812,
  'log-distance': logDistance,
};

export const modelOf = (settings: PathLoss): PathLossModel => PATH_LOSS_MODELS[settings.model];
