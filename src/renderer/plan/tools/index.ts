import {
  CircleDashed,
  Hand,
  LandPlot,
  MousePointer2,
  MountainSnow,
  Move,
  Pentagon,
  RadioTower,
  Ruler,
  Scaling,
  Smartphone,
  SprayCan,
} from '@lucide/vue';
import type { Component } from 'vue';
import { circleTool, polygonTool } from './area';
import { boundaryTool } from './boundary';
import { moveImageTool, scaleImageTool } from './image';
import { pathTool } from './path';
import { siteTool, userTool } from './place';
import { rulerTool } from './ruler';
import { selectTool } from './select';
import { sprayTool } from './spray';
import type { Brush, Tool, Workspace } from './tool';

interface ToolInfo {
  label: string;
  icon: Component;
  /** The tools that have a key are the ones in the tool strip. */
  key?: string;
  /** The brush settings that it uses. */
  brush?: (keyof Brush)[];
  create(workspace: Workspace): Tool;
}

/** The map itself does the panning. */
const panTool = (): Tool => ({ hint: () => 'Drag to pan, and scroll to zoom.', cursor: () => 'grab' });

const table = {
  select: { label: 'Select', icon: MousePointer2, key: 'V', create: selectTool },
  pan: { label: 'Pan', icon: Hand, key: 'H', create: panTool },
  site: { label: 'Add site', icon: RadioTower, key: 'S', create: siteTool },
  user: { label: 'Add user', icon: Smartphone, key: 'U', brush: ['rateMbps'], create: userTool },
  spray: { label: 'Spray users', icon: SprayCan, key: 'B', brush: ['rateMbps'], create: sprayTool },
  circle: {
    label: 'Circular area',
    icon: CircleDashed,
    key: 'C',
    brush: ['areaUsers', 'rateMbps'],
    create: circleTool,
  },
  polygon: {
    label: 'Polygon area',
    icon: Pentagon,
    key: 'P',
    brush: ['areaUsers', 'rateMbps'],
    create: polygonTool,
  },
  boundary: { label: 'Boundary', icon: LandPlot, key: 'O', create: boundaryTool },
  ruler: { label: 'Ruler', icon: Ruler, key: 'R', create: rulerTool },
  path: { label: 'Path and link budget', icon: MountainSnow, key: 'L', create: pathTool },
  scaleImage: { label: 'Scale by two points', icon: Scaling, create: scaleImageTool },
  moveImage: { label: 'Move image', icon: Move, create: moveImageTool },
} satisfies Record<string, ToolInfo>;

export type ToolId = keyof typeof table;
export const TOOLS: Record<ToolId, ToolInfo> = table;
export const STRIP_TOOLS = (Object.keys(TOOLS) as ToolId[]).filter((id) => TOOLS[id].key);
