/** One coordinate of a motion action's point. */
export enum AlTripleComponent {
  kINVALID_COMPONENT,
  kX_COMPONENT,
  kY_COMPONENT,
  kZ_COMPONENT,
}

export const {
  kINVALID_COMPONENT,
  kX_COMPONENT,
  kY_COMPONENT,
  kZ_COMPONENT,
}: Record<keyof typeof AlTripleComponent, AlTripleComponent> = AlTripleComponent;
