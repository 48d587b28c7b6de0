type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** A call with `true` passes the type checker only if the two types are the same. */
export declare function same<A, B>(verdict: Same<A, B>): void;
