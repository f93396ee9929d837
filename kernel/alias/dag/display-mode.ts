/** A way of showing a node that can be on or off. */
export enum AlDisplayModeType {
  kDisplayModeInvisible,
  kDisplayModeTemplate,
}

export const {
  kDisplayModeInvisible,
  kDisplayModeTemplate,
}: Record<keyof typeof AlDisplayModeType, AlDisplayModeType> = AlDisplayModeType;
