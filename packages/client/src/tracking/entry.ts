import type { Home } from '../model/homes.ts';
import type { Property } from '../model/model.ts';
import { navigationsOf, type Shape } from '../model/schema.ts';
import { controls } from '../values/decode.ts';
import { copy, type Members, member, namesIn, recordsIn, same, setMember } from '../values/members.ts';

/** A link that a navigation property has gained or lost. */
export interface LinkEdit {
  readonly navigation: Property;
  readonly target: Members;
  readonly added: boolean;
}

/** What a context knows of one entity. */
export class Entry {
  readonly entity: Members;
  shape: Shape;
  /** Undefined for a new contained entity, and where the model does not say. */
  home: Home | undefined;
  /** Its identity: the canonical URL. Undefined until a new entity is saved. */
  url: string | undefined;
  editLink: string | undefined;
  removed = false;
  /** It was found in a navigation property, and is new only for as long as it stays in one. */
  discovered = false;
  /** The structural values as the service last gave them. */
  original: Members = {};
  /** The related entities as the service last gave them, for each navigation property that is loaded. */
  readonly links = new Map<string, Members[]>();

  constructor(entity: Members, shape: Shape, home: Home | undefined) {
    this.entity = entity;
    this.shape = shape;
    this.home = home;
  }

  get isNew(): boolean {
    return this.url === undefined;
  }

  get address(): string {
    return this.editLink ?? this.url ?? '';
  }

  get etag(): string | undefined {
    return controls.get(this.entity)?.etag;
  }

  set etag(etag: string | undefined) {
    controls.set(this.entity, { etag });
  }

  /** Undefined where the property is neither loaded nor set. */
  related({ name }: Property): Members[] | undefined {
    const value = member(this.entity, name);
    return value === undefined ? undefined : recordsIn(value);
  }

  /** An array is changed in place, because the application may hold it. */
  show({ name, collection }: Property, related: readonly Members[] | undefined): void {
    const current = member(this.entity, name);
    if (related && Array.isArray(current)) {
      current.length = 0;
      for (const each of related) current.push(each);
    } else setMember(this.entity, name, related && (collection ? [...related] : (related[0] ?? null)));
  }

  linkEdits(navigations = navigationsOf(this.shape)): LinkEdit[] {
    return navigations.flatMap((navigation) => {
      const related = this.related(navigation);
      if (!related) return [];
      const [before, now] = [new Set(this.links.get(navigation.name)), new Set(related)];
      return [
        ...[...before].filter((each) => !now.has(each)).map((target) => ({ navigation, target, added: false })),
        ...[...now].filter((each) => !before.has(each)).map((target) => ({ navigation, target, added: true })),
      ];
    });
  }

  /** The single-valued navigation properties that were set to null, whether or not they were loaded. */
  cleared(): Property[] {
    if (this.isNew) return [];
    return navigationsOf(this.shape).filter(
      ({ name }) => member(this.entity, name) === null && this.links.get(name)?.length !== 0,
    );
  }

  /** Puts back the loaded values and links. Client-only properties stay. */
  restore(): void {
    this.removed = false;
    for (const name of namesIn(this.original, this.entity)) {
      const property = this.shape.members.get(name);
      const value = member(this.original, name);
      if (property?.navigation || (!property && value === undefined)) continue;
      if (!same(value, member(this.entity, name))) setMember(this.entity, name, copy(value));
    }
    for (const navigation of navigationsOf(this.shape)) this.show(navigation, this.links.get(navigation.name));
  }
}
