/** Constants in a form that can be either computed now or written into a module. */

/** A function of the runtime. */
export type Kernel = (...args: never) => unknown;

/** What can be written as source: primitives, bytes, arrays, maps, plain objects, kernels and `Prepared` values. */
export type Data = null | boolean | number | bigint | string | object | undefined;

/** What a kernel makes of constant arguments, once for each compiled function. */
export class Prepared<Result = unknown> {
  constructor(
    readonly kernel: (...args: never) => Result,
    readonly args: readonly Data[],
  ) {}
}

/** A function as data: a kernel, or the call of a kernel that makes the function. */
export type Method<F> = F | Prepared<F>;

type KernelArgument<T> = T | Prepared<T> | (T extends readonly (infer Item)[] ? readonly Method<Item>[] : never);

export function prepared<Args extends unknown[], Result>(
  kernel: (...args: Args) => Result,
  ...args: NoInfer<{ [I in keyof Args]: KernelArgument<Args[I]> }>
): Prepared<Result> {
  return new Prepared(kernel, args as Data[]);
}

/** The data as a kernel receives it. */
export function realise<T>(data: Method<T>): T {
  if (data instanceof Prepared) return (data.kernel as (...args: unknown[]) => T)(...data.args.map(realise));
  return (Array.isArray(data) ? data.map(realise) : data) as T;
}

export function bindConstant<V, C, R>(kernel: (value: V, constant: C) => R, constant: C): (value: V) => R {
  return (value) => kernel(value, constant);
}

/** The kernel as a function of its first argument alone. */
export function partial<V, C, R>(kernel: (value: V, constant: C) => R, constant: Method<C>): Method<(value: V) => R> {
  return prepared(bindConstant<V, C, R>, kernel, constant);
}

export function applyMethod<V, R>(value: V, method: (value: V) => R): R {
  return method(value);
}

/** How generated code calls the method: a kernel, and the constants that follow the value among its arguments. */
export function directCall(method: Method<Kernel>): [Kernel, ...Data[]] {
  if (!(method instanceof Prepared)) return [method];
  return method.kernel === (bindConstant as Kernel) ? (method.args as [Kernel, Data]) : [applyMethod, method];
}
