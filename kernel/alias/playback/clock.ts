/** The frame that was last viewed, at which expressions are evaluated between viewings. */
export const clock = { frame: 0, framesPerSecond: 24 };
