/** A path's last part, on any system. */
export const baseName = (path: string): string => path.replace(/^.*[\\/]/, '');

/** A file's name without its folders and extension. */
export const fileStem = (path: string): string => baseName(path).replace(/(?<=.)\.\w{1,7}(\.gz)?$/i, '');
