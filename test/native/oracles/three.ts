interface Vector {
  multiply(factors: Vector): Vector;
  applyEuler(rotation: object): Vector;
  add(offset: Vector): Vector;
  toArray(): number[];
}

export type InterpolantName = "CubicInterpolant" | "LinearInterpolant" | "DiscreteInterpolant";
type Interpolant = new (times: number[], values: number[], size: number) => { evaluate(t: number): number[] };

/** The package has no declarations; these are the parts that the tests use. */
interface Three extends Record<InterpolantName, Interpolant> {
  Vector3: new (x: number, y: number, z: number) => Vector;
  Euler: new (x: number, y: number, z: number, order: string) => object;
}

export async function loadThree(): Promise<Three> {
  return (await import("three" as string)) as Three;
}
