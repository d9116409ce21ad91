/** How far the radio link falls short of the paper's ideal one. */
export interface Link {
  /** η: the share of Shannon's rate that overheads and coding leave. */
  efficiency: number;
  /** Γ: the extra SINR needed. */
  gapDb: number;
  /** Equal turns in time; each user is served in one of them. */
  slots: Slots;
  /** ε: the share of a cancelled signal's power that is still heard. */
  sicResidual: number;
  /** τ²: the share of a channel estimate's power that is error. */
  channelError: number;
}

/** `best` tries each of BEST_SLOTS, and keeps the one that serves most, then on least power, then in fewest slots. */
export type Slots = number | 'best';

export const BEST_SLOTS: readonly number[] = [1, 2, 3, 4, 6, 8];

/** `practical` takes its efficiency from the downlink attenuation of 3GPP TR 38.803; its other values are assumptions. */
export const LINK_PRESETS = {
  ideal: { efficiency: 1, gapDb: 0, slots: 1, sicResidual: 0, channelError: 0 },
  practical: { efficiency: 0.6, gapDb: 0, slots: 'best', sicResidual: 0.01, channelError: 0.05 },
} as const satisfies Record<string, Link>;

export type LinkPreset = keyof typeof LINK_PRESETS;

export const LINK_FIELDS = Object.keys(LINK_PRESETS.ideal) as (keyof Link)[];

/** The preset that a link equals, if any. */
export const presetOf = (link: Link): LinkPreset | undefined =>
  (['ideal', 'practical'] as const).find((name) =>
    LINK_FIELDS.every((field) => link[field] === LINK_PRESETS[name][field]),
  );

/** Beyond what any budget and channel can give, and far from overflowing. */
const LARGEST_TARGET = 1e100;

/** γ = Γ(2^(rate / bandwidth) − 1), with the gap Γ as a ratio. */
export const sinrFor = (rate: number, bandwidth: number, gap = 1): number =>
  Math.min(gap * Math.expm1((Math.LN2 * rate) / bandwidth), LARGEST_TARGET);

/** log₂(1 + SINR / Γ), in bit/s/Hz. */
export const efficiencyAt = (sinr: number, gap = 1): number => Math.log1p(sinr / gap) / Math.LN2;

/** The range of 3GPP's attenuated Shannon bound (TR 38.803): no service under −10 dB, and no more gain over 30 dB. */
export const SCHEDULED_SINR = { least: 0.1, most: 1000 } as const;

/** What today's scheduler carries during a user's turn, in bit/s for each usable Hz. */
export const scheduledEfficiency = (sinr: number, gap = 1): number =>
  efficiencyAt(Math.min(sinr, SCHEDULED_SINR.most), gap);

/** The target of a user that has one slot in `slots` to carry what `target` carries all the time. */
export const targetInSlot = (target: number, slots: number, gap = 1): number =>
  slots === 1 ? target : sinrFor(efficiencyAt(target, gap), 1 / slots, gap);
