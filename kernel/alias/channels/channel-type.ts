/** What drives a channel: actions, or an expression. */
export enum AlChannelDataType {
  kUnknownChannel,
  kAnimChannel,
  kExprChannel,
}

export const {
  kUnknownChannel,
  kAnimChannel,
  kExprChannel,
}: Record<keyof typeof AlChannelDataType, AlChannelDataType> = AlChannelDataType;
