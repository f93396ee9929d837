import type { Member } from "../dag/member.js";
import type { AlObjectType } from "../universe/object-type.js";
import { Entity } from "../universe/record.js";
import { Roster } from "../universe/roster.js";

/** A set or a cluster. */
export interface Collection<M extends Entity> extends Entity {
  readonly members: Memberships<M>;
}

/** The members of a set or a cluster, in the order of their joining. */
export class Memberships<M extends Entity> extends Roster<M> {
  readonly byObject = new Map<Member, M>();
}

/** That an object belongs to a set or a cluster. It ends with either of them. */
export abstract class MembershipRecord<Owner extends Collection<Entity>> extends Entity {
  abstract override readonly type: AlObjectType;
  readonly name = null;

  constructor(
    readonly owner: Owner,
    readonly object: Member,
  ) {
    super();
    owner.members.byObject.set(object, this);
    this.enrol(owner.members);
    this.dependOn(owner);
    this.dependOn(object);
  }

  neighbour(step: 1 | -1): Entity | null {
    return this.owner.members.neighbour(this, step);
  }

  summary(): string {
    const object =
      this.object.name === null
        ? `a CV of ${JSON.stringify(this.object.node.name)}`
        : JSON.stringify(this.object.name);
    return `${object} in ${JSON.stringify(this.owner.name)}`;
  }

  override unlink(): void {
    this.owner.members.byObject.delete(this.object);
    super.unlink();
  }
}

/** An object's memberships of one kind. */
export function membershipsOf<M extends Entity>(
  object: Member,
  Class: abstract new (...args: never[]) => M,
): M[] {
  return [...object.dependants].filter((each): each is M => each instanceof Class);
}
