import type { PackedDrop } from '../analysis/drop/packed';
import type {
  CellExplanation,
  DropRequest,
  DropResult,
  SchemeVerification,
  SolveOptions,
  UserExplanation,
} from '../analysis/drop/types';
import type { LinkReport, LinkRequest } from '../analysis/link/types';
import type { ByScheme, SchemeId } from '../model/schemes';

/** A call cancels the unfinished call before it in the same lane, which then fails as `cancelled`. */
interface InLane extends DropRequest {
  lane: string;
}

export interface SolveApi {
  'drop.solve'(params: InLane & { options: SolveOptions }): DropResult;
  /** The fast engine's answer in a form that travels quickly, for live solving. In the `background` it holds up no edit. */
  'drop.solvePacked'(params: InLane & { trace: boolean; background?: boolean }): PackedDrop;
  'drop.explainUser'(params: InLane & { scheme: SchemeId; user: string }): UserExplanation;
  'drop.explainCell'(params: InLane & { scheme: SchemeId; cell: string }): CellExplanation;
  'drop.verify'(params: InLane): ByScheme<SchemeVerification>;
  'link.explain'(params: LinkRequest & { lane: string }): LinkReport;
  'lane.cancel'(params: { lane: string }): null;
}
