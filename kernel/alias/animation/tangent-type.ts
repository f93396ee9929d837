/** How the slope on one side of a key is found. */
export enum AlTangentType {
  kTangentSmooth,
  kTangentLinear,
  kTangentFlat,
  kTangentStep,
  kTangentSlow,
  kTangentInOut,
  kTangentFast,
  kTangentFixed,
  kTangentUnchanged,
  kTangentAuto,
}

export const {
  kTangentSmooth,
  kTangentLinear,
  kTangentFlat,
  kTangentStep,
  kTangentSlow,
  kTangentInOut,
  kTangentFast,
  kTangentFixed,
  kTangentUnchanged,
  kTangentAuto,
}: Record<keyof typeof AlTangentType, AlTangentType> = AlTangentType;
