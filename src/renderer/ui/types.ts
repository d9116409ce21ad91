import type { Component } from 'vue';

export type Tone = 'neutral' | 'info' | 'success' | 'warning' | 'danger';

/** What every labelled input takes. A hidden label is still read out. */
export interface FieldProps {
  label: string;
  help?: string;
  /** Why the field does nothing, or little, at present. */
  hint?: string;
  hideLabel?: boolean;
  disabled?: boolean;
}

export interface Option<T> {
  value: T;
  label: string;
  disabled?: boolean;
}

export type MenuItem =
  | 'separator'
  | { heading: string }
  | {
      label: string;
      run: () => unknown;
      icon?: Component;
      /** A second line. */
      detail?: string;
      shortcut?: string;
      checked?: boolean;
      danger?: boolean;
      disabled?: boolean;
    };

export interface Column<Row> {
  key: string;
  label: string;
  /** What the column sorts by, and shows unless `format` or a `cell-<key>` slot says otherwise. */
  value: (row: Row) => string | number | null | undefined;
  format?: (row: Row) => string;
  help?: string;
  numeric?: boolean;
  /** A CSS grid track, such as "80px" or "2fr". */
  width?: string;
}
