// Node 14 and browsers have these globals, but Node 14's types leave them out.
declare const TextDecoder: typeof import("node:util").TextDecoder;
declare const TextEncoder: typeof import("node:util").TextEncoder;

// Only for browsers, which have no Buffer. Node 14 lacks them.
declare function atob(data: string): string;
declare function btoa(bytes: string): string;
