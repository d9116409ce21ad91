/** Text that is shared with the command line, in the window's word for a drop. Names in quotation marks stay as they are. */
export const inSnapshots = (text: string): string =>
  text.replace(/“[^”]*”|"[^"]*"|(?<![\w-])([Dd])rop(?=s?\b)/g, (found, initial?: string) =>
    initial ? `${initial === 'D' ? 'S' : 's'}napshot` : found,
  );
