/** Finds the few users of the stand-in that a change to a site could matter to, in a pass that reads little memory. */
import type { Swap } from './senders';

export class Noticing {
  /** After `mark`, by place in the site's reach: a bit for each carrier on which that user notices. */
  readonly carriers: Int32Array;
  /** By carrier and user: the slot of its cell, that cell's claim, and the least change in what it hears that counts. */
  private readonly slot: Int32Array[];
  private readonly claim: Float32Array[];
  private readonly leastW: Float32Array[];

  constructor(carriers: number, users: number) {
    this.carriers = new Int32Array(users);
    this.slot = Array.from({ length: carriers }, () => new Int32Array(users));
    [this.claim, this.leastW] = [0, 1].map(() => this.slot.map(() => new Float32Array(users)));
  }

  note(user: number, carrier: number, slot: number, claim: number, leastW: number): void {
    this.slot[carrier][user] = slot;
    this.claim[carrier][user] = claim;
    this.leastW[carrier][user] = leastW;
  }

  mark(reach: Int32Array, swaps: Swap[]): void {
    const marks = this.carriers.fill(0, 0, reach.length);
    let silence: Float32Array | undefined;
    for (const { slot, carrier, before, after } of swaps) {
      const [slots, claims, leastW] = [this.slot[carrier], this.claim[carrier], this.leastW[carrier]];
      const none = () => (silence ??= new Float32Array(reach.length));
      const [wasW, isW, claim] = [before?.heardW ?? none(), after?.heardW ?? none(), after?.claim ?? none()];
      for (let place = 0; place < reach.length; place++) {
        const user = reach[place];
        const isLoud = Math.abs(isW[place] - wasW[place]) > leastW[user];
        if (isLoud || slots[user] === slot || claim[place] > claims[user]) marks[place] |= 1 << carrier;
      }
    }
  }
}
