// Moving whole pixels of `size` bytes (1 to 4), whatever their format.

function copyPixel(target: usize, source: usize, size: i32): void {
  if (size === 4) store<u32>(target, load<u32>(source));
  else if (size === 1) store<u8>(target, load<u8>(source));
  else {
    store<u16>(target, load<u16>(source));
    if (size === 3) store<u8>(target, load<u8>(source, 2), 2);
  }
}

/** Repeats the pixel at `source` over a rectangle. */
export function fill(target: usize, stride: i32, width: i32, height: i32, source: usize, size: i32): void {
  const length = width * size;
  if (length < 16 || size === 3) {
    for (let y = 0; y < height; y++, target += stride) {
      if (y > 0 && length >= 16) memory.copy(target, target - stride, length);
      else for (let x = 0; x < length; x += size) inline.always(copyPixel(target + x, source, size));
    }
    return;
  }
  let pattern = v128.load32_splat(source);
  if (size === 2) pattern = v128.load16_splat(source);
  if (size === 1) pattern = v128.load8_splat(source);
  for (let y = 0; y < height; y++, target += stride) {
    const last = target + length - 16;
    let at = target;
    for (; at + 48 < last; at += 64) {
      v128.store(at, pattern);
      v128.store(at, pattern, 16);
      v128.store(at, pattern, 32);
      v128.store(at, pattern, 48);
    }
    for (; at < last; at += 16) v128.store(at, pattern);
    v128.store(last, pattern);
  }
}

function lookUpFour<T>(target: usize, four: u32, table: usize): void {
  const size = i32(sizeof<T>());
  store<T>(target, load<T>(table + (four & 255) * size));
  store<T>(target, load<T>(table + ((four >>> 8) & 255) * size), sizeof<T>());
  store<T>(target, load<T>(table + ((four >>> 16) & 255) * size), sizeof<T>() * 2);
  store<T>(target, load<T>(table + (four >>> 24) * size), sizeof<T>() * 3);
}

function lookUpRow<T>(target: usize, mask: usize, width: i32, table: usize): void {
  const size = i32(sizeof<T>());
  let x = 0;
  for (; x + 8 <= width; x += 8) {
    const eight = load<u64>(mask + x);
    if (eight === 0) continue;
    inline.always(lookUpFour<T>(target + x * size, u32(eight), table));
    inline.always(lookUpFour<T>(target + (x + 4) * size, u32(eight >>> 32), table));
  }
  for (; x < width; x++) store<T>(target + x * size, load<T>(table + load<u8>(mask + x) * size));
}

/** Writes the pixel that each tightly packed coverage byte picks from a table. The target must hold entry 0 already. */
export function lookUp(
  target: usize,
  stride: i32,
  mask: usize,
  width: i32,
  height: i32,
  table: usize,
  size: i32,
): void {
  for (let y = 0; y < height; y++, target += stride, mask += width) {
    if (size === 2) inline.always(lookUpRow<u16>(target, mask, width, table));
    else if (size === 4) inline.always(lookUpRow<u32>(target, mask, width, table));
    else {
      for (let x = 0; x < width; x++) {
        inline.always(copyPixel(target + x * size, table + load<u8>(mask + x) * size, size));
      }
    }
  }
}

/** Fills tightly packed rows with a table's four-byte entries 0 to `last`, at places that step in 16.16 fixed point. */
export function shade(
  target: usize,
  width: i32,
  height: i32,
  first: i32,
  across: i32,
  down: i32,
  table: usize,
  last: i32,
): void {
  for (let y = 0; y < height; y++, first += down) {
    for (let x = 0, place = first; x < width; x++, place += across, target += 4) {
      store<u32>(target, load<u32>(table + (min(max(place >> 16, 0), last) << 2)));
    }
  }
}

/** Turns a tightly packed rectangle clockwise by 90, 180 or 270 degrees, into another. */
export function rotate(target: usize, source: usize, width: i32, height: i32, size: i32, degrees: i32): void {
  const first = degrees === 90 ? height - 1 : degrees === 180 ? width * height - 1 : (width - 1) * height;
  const across = (degrees === 90 ? height : degrees === 180 ? -1 : -height) * size;
  const down = (degrees === 90 ? -1 : degrees === 180 ? -width : 1) * size;
  for (let y = 0; y < height; y++) {
    let at = target + first * size + y * down;
    for (let x = 0; x < width; x++, at += across, source += size) inline.always(copyPixel(at, source, size));
  }
}
