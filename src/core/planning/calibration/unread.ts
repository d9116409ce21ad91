/** Whether a column that was not read tells apart rows that should not be fitted together. */
import { kindOfSample, type UnreadColumn } from '../../model/drive-test';
import { quote } from '../../text/suggest';
import { formatDb, formatPercent } from '../../text/units';

/** Of the errors' variance, beyond what chance would explain. */
const MUCH_SHARE = 0.25;
const LEAST_GAP_DB = 3;
const LEAST_SAMPLES = 5;

/** A one-way analysis of variance, whose ε² is the share. */
function explained(column: UnreadColumn, errorsDb: Float64Array) {
  const kinds = column.values.map((value) => ({ value, count: 0, sum: 0 }));
  let [count, sum, squares] = [0, 0, 0];
  errorsDb.forEach((errorDb, sample) => {
    if (Number.isNaN(errorDb)) return;
    const kind = kinds[kindOfSample(column, sample)];
    kind.count++;
    kind.sum += errorDb;
    count++;
    sum += errorDb;
    squares += errorDb ** 2;
  });
  const present = kinds.filter((kind) => kind.count > 0);
  const within = squares - present.reduce((total, kind) => total + kind.sum ** 2 / kind.count, 0);
  const share = 1 - within / (count - present.length) / ((squares - sum ** 2 / count) / (count - 1));
  const means = present
    .filter((kind) => kind.count >= LEAST_SAMPLES)
    .map(({ value, sum, count }) => ({ value, meanDb: sum / count }))
    .sort((a, b) => a.meanDb - b.meanDb);
  return { header: column.header, share, strongest: means[0], weakest: means[means.length - 1] };
}

/** `errorsDb` is what the fit leaves of each sample, or NaN where it was left out. */
export function unreadWarnings(columns: UnreadColumn[], errorsDb: Float64Array): string[] {
  return columns
    .map((column) => explained(column, errorsDb))
    .filter(
      ({ share, strongest, weakest }) =>
        share >= MUCH_SHARE && weakest?.meanDb - strongest?.meanDb >= LEAST_GAP_DB,
    )
    .sort((a, b) => b.share - a.share)
    .slice(0, 3)
    .map(
      ({ header, share, strongest, weakest }) =>
        `The column ${quote(header)} was not read, but explains ${formatPercent(Number(share.toFixed(2)))} of the error’s variance: rows with ${quote(weakest.value)} are ${formatDb(weakest.meanDb - strongest.meanDb)} weaker than those with ${quote(strongest.value)}. If it tells serving cells from neighbours, or bands or technologies apart, keep one kind (--where ${quote(`${header}=${strongest.value}`)}). If it names the sender, give it the scenario’s ids and read it as the cell.`,
    );
}
