/** A module of its own, since the kernel is bundled as CommonJS, which has no `import.meta.resolve`. */
export function resolve(specifier: string): string {
  return import.meta.resolve(specifier);
}
