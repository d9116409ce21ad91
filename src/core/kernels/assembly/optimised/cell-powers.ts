/** The powers q = Dq + d and prices μ = Dᵀμ + 1 of one cell's beams. */
import { Reals } from '../views';
import { CellRecord, DesignRecord } from './records';
import { weighCluster } from './weights';

/** A design without powers has no prices either. They are iterated instead, up to this. */
const MOST_BEAM_PRICE = 1e6;

/** Writes I − D to `system`, d to the powers, and each user's c / G to `need`. A user's gain on its own beam becomes 0. */
function couple(cell: CellRecord, design: DesignRecord, beams: i32): void {
  const users = cell.users;
  const gain = design.gain;
  const need = cell.need;
  for (let beam = 0; beam < beams; beam++) {
    const members = design.members.from(design.first[beam]);
    const size = design.first[beam + 1] - design.first[beam];
    const own = gain.from(beam * users);
    const row = cell.system.from(beam * beams);
    for (let i = 0; i < size; i++) cell.level[members[i]] = design.heard[members[i]] / own[members[i]];
    const power = weighCluster(members, size, cell.level, cell.target, cell.residual, need);
    const share = power < Infinity ? cell.share : Infinity;
    for (let other = 0; other < beams; other++) row[other] = other === beam ? 1 : 0;
    design.power[beam] = 0;
    for (let i = 0; i < size; i++) {
      const user = members[i];
      const each = (need[user] * share) / own[user];
      need[user] = each;
      own[user] = 0;
      design.power[beam] += each * cell.outside[user];
      for (let other = 0; other < beams; other++) row[other] -= each * gain[other * users + user];
    }
  }
}

/** Gaussian elimination. D is not negative, so the pivots are all positive exactly when its spectral radius is under 1. */
function factor(system: Reals, beams: i32): bool {
  for (let j = 0; j < beams; j++) {
    const pivotRow = system.from(j * beams);
    if (!(pivotRow[j] > 0)) return false;
    const reciprocal = 1 / pivotRow[j];
    pivotRow[j] = reciprocal;
    for (let i = j + 1; i < beams; i++) {
      const row = system.from(i * beams);
      const multiple = row[j] * reciprocal;
      row[j] = multiple;
      for (let k = j + 1; k < beams; k++) row[k] -= multiple * pivotRow[k];
    }
  }
  return true;
}

/** Both systems, from the factors. Returns Σq. */
function substitute(system: Reals, beams: i32, power: Reals, beamPrice: Reals): f64 {
  for (let i = 0; i < beams; i++) {
    let q = power[i];
    let price = 1.0;
    for (let k = 0; k < i; k++) {
      q -= system[i * beams + k] * power[k];
      price -= system[k * beams + i] * beamPrice[k];
    }
    power[i] = q;
    beamPrice[i] = price * system[i * beams + i];
  }
  let total = 0.0;
  for (let i = beams - 1; i >= 0; i--) {
    let q = power[i];
    let price = beamPrice[i];
    for (let k = i + 1; k < beams; k++) {
      q -= system[i * beams + k] * power[k];
      price -= system[k * beams + i] * beamPrice[k];
    }
    power[i] = q * system[i * beams + i];
    beamPrice[i] = price;
    total += power[i];
  }
  return total;
}

/** One step of q ← Dq + d and μ ← Dᵀμ + 1, which turns both toward D's Perron vectors. */
function iterate(cell: CellRecord, design: DesignRecord, beams: i32): void {
  for (let beam = 0; beam < beams; beam++) {
    let price = 1.0;
    for (let k = 0; k < cell.users; k++) price += design.price[k] * design.gain[beam * cell.users + k];
    design.beamPrice[beam] = min(price, MOST_BEAM_PRICE);
    design.power[beam] = 0;
    for (let i = design.first[beam]; i < design.first[beam + 1]; i++) {
      design.power[beam] += cell.need[design.members[i]] * design.heard[design.members[i]];
    }
  }
}

/** J and λ, from q and μ. */
function listen(cell: CellRecord, design: DesignRecord, beams: i32): void {
  const users = cell.users;
  const gain = design.gain;
  const power = design.power;
  for (let user = 0; user < users; user++) {
    let heard = cell.outside[user];
    for (let beam = 0; beam < beams; beam++) heard += power[beam] * gain[beam * users + user];
    design.heard[user] = heard;
    design.price[user] = 0;
  }
  for (let beam = 0; beam < beams; beam++) {
    for (let i = design.first[beam]; i < design.first[beam + 1]; i++) {
      design.price[design.members[i]] = design.beamPrice[beam] * cell.need[design.members[i]];
    }
  }
}

/** Brings a design's powers, prices and interference up to date with its gains. Returns Σq, infinite where there is none. */
export function balanceCell(cell: CellRecord, design: DesignRecord, beams: i32): f64 {
  let total = Infinity;
  couple(cell, design, beams);
  if (factor(cell.system, beams)) total = substitute(cell.system, beams, design.power, design.beamPrice);
  else iterate(cell, design, beams);
  listen(cell, design, beams);
  return total < Infinity ? total : Infinity;
}
