/** Switches of the kernel. A change holds from the next cell on. */
export const kernelSettings: {
  /** Whether running a cell again first retires the objects and handlers that its last run made. */
  retireOnRerun: boolean;
  /** Whether type errors appear under their cell. */
  typeWarnings: boolean;
} = Object.seal({ retireOnRerun: true, typeWarnings: true });
