// What host/threads/wasm.ts and its callers give the module. Each returns an address. A size is a
// float, so that one past 32 bits is refused instead of wrapping.

/** Zeroed memory that lasts as long as the arena. */
export declare function allocate(bytes: f64): usize;
/** Memory, not zeroed, that goes back to all threads once the host has the call's answer. */
export declare function borrow(bytes: f64): usize;
/** The `Clearance` of a rectangle of this size, with at least this spacing. */
export declare function clearanceOf(layer: i32, sizeX: i32, sizeY: i32, spacing: i32): usize;
/** An array of the arena, with the `ViaShapes` of a via definition. */
export declare function viaShapesOf(definition: i32): usize;
