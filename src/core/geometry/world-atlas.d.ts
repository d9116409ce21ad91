/** The outlines are imported as text, so that neither the bundler nor the type checker parses their megabytes. */
declare module 'world-atlas/*' {
  const json: string;
  export default json;
}
