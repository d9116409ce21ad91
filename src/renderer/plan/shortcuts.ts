import { STRIP_TOOLS, TOOLS } from './tools';

/** For the list of shortcuts. The keys themselves are handled in useKeys.ts and useClipboard.ts. */
export const PLAN_SHORTCUTS: { keys: string; label: string }[] = [
  ...STRIP_TOOLS.map((id) => ({ keys: TOOLS[id].key ?? '', label: TOOLS[id].label })),
  { keys: 'G', label: 'Snap to the grid' },
  { keys: '/', label: 'Search for a site, cell, user or coordinates' },
  { keys: 'F', label: 'Fit the network' },
  { keys: '+', label: 'Zoom in' },
  { keys: '−', label: 'Zoom out' },
  { keys: 'Space', label: 'Hold to pan by dragging' },
  { keys: 'Arrows', label: 'Nudge (with Shift, ten steps), or pan' },
  { keys: 'Ctrl+A', label: 'Select all' },
  { keys: 'Ctrl+C', label: 'Copy' },
  { keys: 'Ctrl+X', label: 'Cut' },
  { keys: 'Ctrl+V', label: 'Paste at the pointer' },
  { keys: 'Ctrl+D', label: 'Duplicate' },
  { keys: 'Delete', label: 'Delete the selection' },
  { keys: 'Escape', label: 'Take back a drag, leave a tool, or deselect' },
  { keys: 'T', label: 'Show or hide the tables' },
];
