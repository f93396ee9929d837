import type { Member } from "../dag/member.js";
import { readMembers } from "../picking/al-pickable.js";
import { flag, options } from "../status/arguments.js";
import { asStatus, asValue } from "../status/mistakes.js";
import type { statusCode } from "../status/status-code.js";
import { checkUncreated, handle, live, RECORD, registerClass } from "../universe/al-object.js";
import { edit } from "../universe/edit.js";
import { optionalName } from "../universe/names.js";
import { AlObjectType } from "../universe/object-type.js";
import { related, stepTo } from "../universe/relations.js";
import { rosters } from "../universe/rosters.js";
import { AlCollection, AlMembership, type AlMember } from "./al-collection.js";
import { checkJoining, SetMemberRecord, SetRecord } from "./set-record.js";

/** A named selection of nodes and CVs. Deleting it leaves them alone. */
export class AlSet extends AlCollection<AlSetMember> {
  /** @internal */
  declare [RECORD]: SetRecord | null;

  /** A new set of these objects. The members of an exclusive set are in no other. */
  static of(objects: readonly AlMember[], settings?: { name?: string; exclusive?: boolean }): AlSet {
    const method = "AlSet.of";
    const given = options(method, settings, ["name", "exclusive"]);
    const name = optionalName(method, given.name);
    const exclusive = flag(method, "exclusive", given.exclusive ?? false);
    const members = new Set<Member>();
    for (const object of readMembers(method, objects)) {
      checkJoining(method, object, members, exclusive);
      members.add(object);
    }
    return edit(() => {
      const set = new SetRecord(name, exclusive);
      for (const object of members) new SetMemberRecord(set, object);
      return handle(AlSet, set);
    });
  }

  /** Makes an empty set, for a `new AlSet()`. The members of an exclusive set are in no other. */
  create(exclusive = false): statusCode {
    return asStatus(() => {
      checkUncreated(this);
      flag("AlSet.create", "exclusive", exclusive);
      edit(() => (this[RECORD] = new SetRecord(undefined, exclusive)));
    });
  }

  type(): AlObjectType {
    return AlObjectType.kSetType;
  }

  /** Whether its members may be in no other set. */
  isExclusive(): boolean {
    return asValue(false, () => live<AlSet>(this, "isExclusive").exclusive);
  }

  /** The universe's next set, or null. */
  nextSet(): AlSet | null {
    return related<AlSet, AlSet>(this, "nextSet", (set) => rosters.sets.neighbour(set, 1));
  }

  /** The universe's previous set, or null. */
  prevSet(): AlSet | null {
    return related<AlSet, AlSet>(this, "prevSet", (set) => rosters.sets.neighbour(set, -1));
  }

  /** Points this handle at the next set. At the last it stays and returns `sFailure`. */
  nextSetD(): statusCode {
    return stepTo<AlSet>(this, "nextSetD", (set) => rosters.sets.neighbour(set, 1));
  }

  /** Points this handle at the previous set. At the first it stays and returns `sFailure`. */
  prevSetD(): statusCode {
    return stepTo<AlSet>(this, "prevSetD", (set) => rosters.sets.neighbour(set, -1));
  }
}

/** An object's place in a set. */
export class AlSetMember extends AlMembership {
  /** @internal */
  declare [RECORD]: SetMemberRecord | null;

  type(): AlObjectType {
    return AlObjectType.kSetMemberType;
  }

  /** The set. */
  set(): AlSet | null {
    return related<AlSet, AlSetMember>(this, "set", ({ owner }) => owner);
  }

  /** The set's next member, or null. */
  nextSetMember(): AlSetMember | null {
    return related<AlSetMember, AlSetMember>(this, "nextSetMember", (member) => member.neighbour(1));
  }

  /** The set's previous member, or null. */
  prevSetMember(): AlSetMember | null {
    return related<AlSetMember, AlSetMember>(this, "prevSetMember", (member) => member.neighbour(-1));
  }

  /** Points this handle at the next member. At the last it stays and returns `sFailure`. */
  nextSetMemberD(): statusCode {
    return stepTo<AlSetMember>(this, "nextSetMemberD", (member) => member.neighbour(1));
  }

  /** Points this handle at the previous member. At the first it stays and returns `sFailure`. */
  prevSetMemberD(): statusCode {
    return stepTo<AlSetMember>(this, "prevSetMemberD", (member) => member.neighbour(-1));
  }
}

registerClass(AlObjectType.kSetType, AlSet);
registerClass(AlObjectType.kSetMemberType, AlSetMember);
