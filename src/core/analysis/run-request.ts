import type { DropRequest } from './drop/types';
import type { CapacitySpec, StudySpec } from './study/types';

export type RunRequest =
  | { kind: 'study'; spec: StudySpec }
  | { kind: 'capacity'; spec: CapacitySpec }
  /** One drop kept from Compare. */
  | { kind: 'drop'; spec: DropRequest };
