/** A closed curve ends where it starts; a periodic one also joins itself smoothly. */
export enum curveFormType {
  kClosed,
  kOpen,
  kPeriodic,
  kInvalidCurve,
}

export const { kClosed, kOpen, kPeriodic, kInvalidCurve }: Record<keyof typeof curveFormType, curveFormType> =
  curveFormType;
