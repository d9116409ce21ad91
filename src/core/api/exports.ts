import type { DropRequest } from '../analysis/drop/types';
import type { CsvDialect } from '../formats/csv';
import type { SchemeId } from '../model/schemes';
import type { Scenario } from '../scenario/schema';

export type ExportSource = { kind: 'drop'; request: DropRequest } | { kind: 'run'; id: string };

/** A network as it stands, which has a report and a site schedule, and needs no result. */
export type NetworkSource = { kind: 'scenario'; scenario: Scenario };

export interface PdfOptions {
  paper: 'A4' | 'Letter';
  /** Empty for the scenario's name. */
  title: string;
  author: string;
  notes: string;
  /** Ids of the sections to print after page one; null for all. */
  sections: string[] | null;
  /** Those that tables and charts show; absent for all. A run's verdict weighs them all in any case. */
  schemes?: SchemeId[];
}

export interface Exported {
  /** Words to name the file by, without an extension. */
  name: string;
  bytes: Uint8Array;
  warnings: string[];
}

export interface ExportApi {
  'export.pdf'(params: { source: ExportSource | NetworkSource; options: PdfOptions }): Exported;
  'export.csv'(params: {
    source: ExportSource | NetworkSource;
    table: string;
    dialect: CsvDialect;
  }): Exported;
  /** Sites and users; for a drop, with each scheme's results. */
  'export.geojson'(params: { source: ExportSource }): Exported;
  /** Every coverage layer over the whole network. It needs no result. */
  'export.geotiff'(params: { source: ExportSource | NetworkSource }): Exported;
}
