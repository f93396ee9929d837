/** How a handle poses its chain. */
export enum AlIKHandleSolverType {
  kSingleChain,
  kMultiSolver,
  kSplineSolver,
}

export const {
  kSingleChain,
  kMultiSolver,
  kSplineSolver,
}: Record<keyof typeof AlIKHandleSolverType, AlIKHandleSolverType> = AlIKHandleSolverType;

/** What a multi handle asks of its end effector. */
export enum AlIKHandleGoalType {
  kPositionGoal,
  kOrientationGoal,
  kBothGoal,
}

export const {
  kPositionGoal,
  kOrientationGoal,
  kBothGoal,
}: Record<keyof typeof AlIKHandleGoalType, AlIKHandleGoalType> = AlIKHandleGoalType;

/** Of a single-chain handle node's angles, the first turns the rotate plane, and the others its pole. */
export enum AlIKHandleRotationOrder {
  kRotationOrderInvalid = -1,
  kXYZ,
  kXZY,
  kYXZ,
  kYZX,
  kZXY,
  kZYX,
}

export const {
  kRotationOrderInvalid,
  kXYZ,
  kXZY,
  kYXZ,
  kYZX,
  kZXY,
  kZYX,
}: Record<keyof typeof AlIKHandleRotationOrder, AlIKHandleRotationOrder> = AlIKHandleRotationOrder;

/** How a spline chain's place on its curve is measured. */
export enum AlIKHandlePositionType {
  kPositionInvalid = -1,
  kParameter,
  kArclength,
}

export const {
  kPositionInvalid,
  kParameter,
  kArclength,
}: Record<keyof typeof AlIKHandlePositionType, AlIKHandlePositionType> = AlIKHandlePositionType;

/** How a spline chain's twist grows from its first bone to its last. */
export enum AlIKHandleTwistType {
  kTwistInvalid = -1,
  kTwist_Linear,
  kTwist_EaseIn,
  kTwist_EaseOut,
  kTwist_EaseInOut,
}

export const {
  kTwistInvalid,
  kTwist_Linear,
  kTwist_EaseIn,
  kTwist_EaseOut,
  kTwist_EaseInOut,
}: Record<keyof typeof AlIKHandleTwistType, AlIKHandleTwistType> = AlIKHandleTwistType;
