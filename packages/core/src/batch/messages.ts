/** One request of a batch. */
export interface BatchRequest {
  /** The `Content-ID` of a part, or the `id` of a JSON request. */
  readonly id?: string;
  /** In upper case. */
  readonly method: string;
  /** As sent: absolute, root-relative, relative to the service root, or starting with `$id`. */
  readonly url: string;
  /** By lower-case name. */
  readonly headers: Record<string, string>;
  /** Absent when empty. */
  readonly body?: Uint8Array;
  /** The ids of earlier requests and groups that must have succeeded. */
  readonly dependsOn: readonly string[];
  /** The `if` of a JSON request: an expression that decides in place of the success of those. */
  readonly condition?: string;
}

/** A request by itself, or a change set or atomicity group, whose requests succeed or fail together. */
export type BatchItem =
  | { readonly kind: 'request'; readonly request: BatchRequest }
  | { readonly kind: 'group'; readonly id?: string; readonly requests: readonly BatchRequest[] };

/** The answer to one request of a batch. */
export interface BatchResponse {
  readonly id?: string;
  readonly status: number;
  readonly headers: Record<string, string>;
  readonly body?: string | Uint8Array;
}

/** The answer to one item of a batch. */
export type BatchResult =
  | { readonly kind: 'response'; readonly response: BatchResponse }
  | { readonly kind: 'group'; readonly id?: string; readonly responses: readonly BatchResponse[] };
