import type { Member } from "../dag/member.js";
import { AlMessageType } from "../messages/message-type.js";
import { currentAuthor, type Author, type Retirable } from "../universe/author.js";
import { edit, notifyOnce } from "../universe/edit.js";
import type { Entity, Link } from "../universe/record.js";
import { Roster } from "../universe/roster.js";

export const MAX_PUSHES = 8;

/** On an item; or in a gap, after an item or (null) before the first, where an item went or the list ended. */
type Cursor = { on: Member } | { after: Member | null } | undefined;

/** One level of the pick stack. */
export class PickList implements Link, Retirable {
  readonly items = new Roster<Member>();
  #cursor: Cursor;
  /** Whose push made it. */
  author: Author | undefined;

  get current(): Member | null {
    return this.#cursor && "on" in this.#cursor ? this.#cursor.on : null;
  }

  get started(): boolean {
    return this.#cursor !== undefined;
  }

  rewind(): boolean {
    this.#cursor = this.items.first ? { on: this.items.first } : undefined;
    return this.started;
  }

  /** False if that leads off the end. Precondition: it has `started`. */
  step(direction: 1 | -1): boolean {
    const cursor = this.#cursor!;
    const { items } = this;
    let target: Member | null;
    if ("on" in cursor) target = items.neighbour(cursor.on, direction);
    else if (direction < 0) target = cursor.after;
    else target = cursor.after ? items.neighbour(cursor.after, 1) : items.first;
    this.#cursor = target ? { on: target } : { after: direction > 0 ? items.last : null };
    return target !== null;
  }

  set(item: Member, picked: boolean): void {
    if (this.items.has(item) === picked) return;
    const cursor = this.#cursor;
    if (picked) {
      this.items.add(item);
      item.links.add(this);
    } else {
      if (cursor && ("on" in cursor ? cursor.on : cursor.after) === item)
        this.#cursor = { after: this.items.neighbour(item, -1) };
      this.items.delete(item);
      item.links.delete(this);
    }
    if (this === pickList()) notifyOnce(AlMessageType.kMessagePickListModified);
  }

  clear(): void {
    for (const item of [...this.items]) this.set(item, false);
    this.#cursor = undefined;
  }

  sever(lost: Entity): void {
    this.set(lost as Member, false);
  }

  /** Takes it off the stack: by a pop, or because its cell runs again without having popped it. */
  retire(): void {
    edit(() => {
      const showed = this === pickList();
      stack.splice(stack.indexOf(this), 1);
      this.author?.made.delete(this);
      if (showed && this.items.size + pickList().items.size > 0)
        notifyOnce(AlMessageType.kMessagePickListModified);
      this.clear();
    });
  }
}

const stack: PickList[] = [new PickList()];

export function pickList(): PickList {
  return stack[stack.length - 1];
}

export function pushes(): number {
  return stack.length - 1;
}

export function push(copy: boolean): void {
  edit(() => {
    const [below, list] = [pickList(), new PickList()];
    if (copy) for (const item of below.items) list.set(item, true);
    else if (below.items.size > 0) notifyOnce(AlMessageType.kMessagePickListModified);
    list.author = currentAuthor();
    list.author.made.add(list);
    stack.push(list);
  });
}
