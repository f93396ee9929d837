/** The class of an object, as `type()` gives it. */
export enum AlObjectType {
  kCurveType,
  kCurveCVType,
  kCurveNodeType,
  kGroupNodeType,
  kParamActionType,
  kKeyframeType,
}

export const {
  kCurveType,
  kCurveCVType,
  kCurveNodeType,
  kGroupNodeType,
  kParamActionType,
  kKeyframeType,
}: Record<keyof typeof AlObjectType, AlObjectType> = AlObjectType;
