/** The scenario's `link`. It is left out where it is ideal. */
import { z } from 'zod';
import { type Link, LINK_PRESETS, presetOf } from '../model/link';
import { listWords } from '../text/suggest';
import { formatCount, formatNumber } from '../text/units';

export const LINK_RANGES = {
  efficiency: { min: 0.01, max: 1 },
  gapDb: { min: 0, max: 30 },
  slots: { min: 1, max: 64 },
  sicResidual: { min: 0, max: 0.99 },
  channelError: { min: 0, max: 1 },
} as const;

const within = ({ min, max }: { min: number; max: number }) => z.number().min(min).max(max);
const { ideal } = LINK_PRESETS;

export const linkSchema = z.strictObject({
  efficiency: within(LINK_RANGES.efficiency).default(ideal.efficiency),
  gapDb: within(LINK_RANGES.gapDb).default(ideal.gapDb),
  slots: z
    .union([within(LINK_RANGES.slots).int(), z.literal('best')], {
      error: `Use a whole number from 1 to ${LINK_RANGES.slots.max}, or "best".`,
    })
    .default(ideal.slots),
  sicResidual: within(LINK_RANGES.sicResidual).default(ideal.sicResidual),
  channelError: within(LINK_RANGES.channelError).default(ideal.channelError),
});

/** A file may name a preset in place of the five values. */
export const linkOrPresetSchema = z.preprocess(
  (link) => (link === 'ideal' || link === 'practical' ? LINK_PRESETS[link] : link),
  linkSchema,
);

export const linkOf = ({ link }: { link?: Link }): Link => link ?? ideal;

export function withLink<T extends { link?: Link }>(scenario: T, link: Link): T {
  const changed: T = { ...scenario, link: { ...link } };
  if (presetOf(link) === 'ideal') delete changed.link;
  return changed;
}

const percent = (share: number): string => `${formatNumber(100 * share, 6)}%`;

const VARIED_WORDS: Record<keyof Link, string> = {
  efficiency: 'the efficiency',
  gapDb: 'the SINR gap',
  slots: 'the time slots',
  sicResidual: 'the residual of cancellation',
  channelError: 'the channel error',
};

function lossesOf({ efficiency, gapDb, slots, sicResidual, channelError }: Link): string[] {
  return [
    efficiency < 1 && `${percent(efficiency)} of Shannon’s rate`,
    gapDb > 0 && `an SINR gap of ${formatNumber(gapDb, 6)} dB`,
    slots === 'best' ? 'the best number of time slots' : slots > 1 && formatCount(slots, 'time slot'),
    sicResidual > 0 && `${percent(sicResidual)} of each cancelled signal left`,
    channelError > 0 && `${percent(channelError)} error in channel estimates`,
  ].filter((loss) => loss !== false);
}

/** Follows "on", as in "on the practical link: 60% of Shannon’s rate, …". The `varied` fields' own values do not count. */
export function describeLink(link: Link, varied: (keyof Link)[] = []): string {
  if (varied.length > 0) {
    const losses = lossesOf({ ...link, ...Object.fromEntries(varied.map((field) => [field, ideal[field]])) });
    const fields = listWords(
      varied.map((field) => VARIED_WORDS[field]),
      'and',
    );
    return losses.length > 0
      ? `a link with ${listWords(losses, 'and')}, and ${fields} as varied`
      : `a link that is ideal but for ${fields} as varied`;
  }
  const preset = presetOf(link);
  if (preset === 'ideal')
    return 'the ideal link: Shannon’s rate, everyone served at once, perfect cancellation and exact channel knowledge';
  return `${preset ? 'the practical link:' : 'a link with'} ${listWords(lossesOf(link), 'and')}`;
}

/** What a result says of the links of its scenarios. One without it is on the ideal link. */
export function linkNote(scenarios: { link?: Link }[], varied: (keyof Link)[] = []): { link?: string } {
  const link = [...new Set(scenarios.map((scenario) => describeLink(linkOf(scenario), varied)))].join(
    '; and on ',
  );
  return link === describeLink(ideal) ? {} : { link };
}
