import type { Arena } from '../kernels/arena';
import { BeamCache } from './beams/beam-cache';
import { Coordinator } from './coordinated/coordinator';
import { arenaBytes, type Layout, type Shape } from './memory';
import { Network } from './network';
import { Allocation } from './power/allocation';
import { AcceleratedControl } from './power/accelerators/accelerated-control';
import { SpectralRadius } from './power/spectral-radius';
import type { Problem } from '../model/problem';

/** Every array that problems of one shape need, allocated once. */
export class Workspace {
  readonly network: Network;
  readonly beamCache: BeamCache;
  readonly allocation: Allocation;
  readonly control: AcceleratedControl;
  readonly coordinator: Coordinator;
  readonly spectralRadius: SpectralRadius;

  constructor(arena: Arena, shape: Shape, layout: Layout, problem: Problem) {
    arena.reset(arenaBytes(shape, layout));
    this.network = new Network(arena, shape, layout, problem);
    this.beamCache = new BeamCache(arena, this.network);
    this.allocation = new Allocation(arena, this.network, this.beamCache.spare);
    this.control = new AcceleratedControl(arena, this.allocation);
    this.coordinator = new Coordinator(arena, this.allocation, this.control);
    this.spectralRadius = new SpectralRadius(arena, this.allocation);
  }
}
