import type { DropRequest, DropResult } from '../../analysis/drop/types';
import type { StudyData } from '../../analysis/study/result';
import type { CapacityResult, CapacitySpec, StudyResult, StudySpec } from '../../analysis/study/types';

export interface DropSubject {
  kind: 'drop';
  spec: DropRequest;
  result: DropResult;
}

export interface StudySubject {
  kind: 'study';
  spec: StudySpec;
  result: StudyResult;
  /** The drops that `result` rests on. */
  data: StudyData;
}

export interface CapacitySubject {
  kind: 'capacity';
  spec: CapacitySpec;
  result: CapacityResult;
}

/** A result with what was asked to get it, as plain data. `programVersion` is that of a stored run. */
export type Subject = (DropSubject | StudySubject | CapacitySubject) & { programVersion?: string };

export type SubjectKind = Subject['kind'];
