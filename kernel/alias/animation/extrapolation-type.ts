/** What an action does before its first key or after its last. */
export enum AlActionExtrapType {
  kEXTRAP_INVALID,
  kEXTRAP_CONSTANT,
  kEXTRAP_CYCLE,
  kEXTRAP_OSCILLATE,
  kEXTRAP_LINEAR,
  kEXTRAP_IDENTITY,
  kEXTRAP_CYCLE_OFFSET,
}

export const {
  kEXTRAP_INVALID,
  kEXTRAP_CONSTANT,
  kEXTRAP_CYCLE,
  kEXTRAP_OSCILLATE,
  kEXTRAP_LINEAR,
  kEXTRAP_IDENTITY,
  kEXTRAP_CYCLE_OFFSET,
}: Record<keyof typeof AlActionExtrapType, AlActionExtrapType> = AlActionExtrapType;
