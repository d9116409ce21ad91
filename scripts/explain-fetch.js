/** Loaded into Electron's installer, which prints "fetch failed" and leaves out the error's cause. */
const { fetch } = globalThis;

globalThis.fetch = (...request) =>
  fetch(...request).catch((error) => {
    throw error.cause ? new Error(error.cause.message || error.cause.code, { cause: error }) : error;
  });
