// The one wasm instance that everything on a page shares. It starts on first use, and again after a crash.
import { makeBindings, packedWasm } from 'texture-lab:wasm';
import type { Description, Pairs, Value } from 'texture-lab:core';
import { bytesOf } from './bytes';

/** The browser cannot run the lab at all, so restarting will not help. */
export class Unsupported extends Error {}

export class Engine {
  readonly schema: readonly Description[];
  /** Aborts, with an Error as its reason, when the instance has crashed and must not be called again. */
  readonly crashed: AbortSignal;
  private readonly crash = new AbortController();

  constructor(
    readonly core: typeof wasm_bindgen,
    readonly module: WebAssembly.Module,
    readonly memory: WebAssembly.Memory,
  ) {
    this.crashed = this.crash.signal;
    core.on_panic((message: string) => this.fail(message));
    this.schema = core.schema();
  }

  /** Any call into the core should go through here, so that a trap such as running out of memory is seen. */
  call<T>(work: () => T): T {
    this.crashed.throwIfAborted();
    try {
      return work();
    } catch (error) {
      if (error instanceof WebAssembly.RuntimeError) this.fail(error.message);
      this.crashed.throwIfAborted();
      throw error;
    }
  }

  free(...objects: ({ free(): void } | undefined)[]): void {
    if (!this.crashed.aborted) for (const object of objects) object?.free();
  }

  private fail(cause: string): void {
    if (this.crashed.aborted) return;
    running = undefined;
    this.crash.abort(new Error(`The renderer stopped unexpectedly: ${cause}`));
  }
}

let compiled: Promise<WebAssembly.Module> | undefined;
let running: Promise<Engine> | undefined;

export async function engineFrom(module: WebAssembly.Module): Promise<Engine> {
  const core = makeBindings();
  return new Engine(core, module, (await core({ module_or_path: module })).memory);
}

export function startEngine(): Promise<Engine> {
  compiled ??= compile();
  running ??= compiled.then(engineFrom);
  return running;
}

/** A module whose one function has a local variable of type v128. */
const SIMD_PROBE =
  '\0asm\x01\0\0\0' + '\x01\x04\x01\x60\0\0' + '\x03\x02\x01\0' + '\n\x06\x01\x04\x01\x01\x7b\x0b';
const BROWSERS = 'It needs Chrome or Edge 111, Firefox 115, Safari 16.4, or later.';

async function compile(): Promise<WebAssembly.Module> {
  if (typeof WebAssembly !== 'object') {
    throw new Unsupported(
      'Texture Lab needs WebAssembly, which this browser lacks or has switched off. ' +
        'A lockdown or enhanced-security mode is the usual cause.',
    );
  }
  if (!WebAssembly.validate(bytesOf(SIMD_PROBE)) || typeof DecompressionStream !== 'function') {
    throw new Unsupported(`Texture Lab needs WebAssembly SIMD, which this browser lacks. ${BROWSERS}`);
  }
  if (!CSS.supports('color', 'color-mix(in srgb, red, red)') || !CSS.supports('container-type', 'size'))
    throw new Unsupported(`This browser is too old to lay Texture Lab out. ${BROWSERS}`);
  const stream = new ReadableStream<BufferSource>({
    start(controller) {
      controller.enqueue(bytesOf(atob(packedWasm)));
      controller.close();
    },
  });
  const wasm = await new Response(stream.pipeThrough(new DecompressionStream('gzip'))).arrayBuffer();
  return WebAssembly.compile(wasm).catch((error: unknown) => {
    throw new Unsupported(
      'This browser refused to run WebAssembly. If the page has a Content-Security-Policy, it must allow ' +
        `'wasm-unsafe-eval'. ${messageOf(error)}`,
    );
  });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Settings in the form that the core takes. */
export function toPairs(settings: Readonly<Record<string, Value | boolean | null | undefined>>): Pairs {
  return Object.entries(settings).flatMap(([name, value]): Pairs =>
    value == null ? [] : [[name, String(value)]],
  );
}
