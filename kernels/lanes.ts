// Kernels work on four floats at a time. Arrays are byte addresses, padded to whole vectors.

export function sumOfLanes(vector: v128): f32 {
  const halves = f32x4.add(vector, v128.shuffle<f32>(vector, vector, 2, 3, 0, 1));
  return f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1);
}

/** The floats of `array` at four indices. */
export function gather(array: usize, indices: v128): v128 {
  const at = i32x4.add(i32x4.shl(indices, 2), i32x4.splat(array as i32));
  let values = v128.load_zero<f32>(i32x4.extract_lane(at, 0));
  values = v128.load_lane<f32>(i32x4.extract_lane(at, 1), values, 1);
  values = v128.load_lane<f32>(i32x4.extract_lane(at, 2), values, 2);
  return v128.load_lane<f32>(i32x4.extract_lane(at, 3), values, 3);
}

export function floatAt(array: usize, index: i32): f32 {
  return load<f32>(array + (index << 2));
}

export function setFloat(array: usize, index: i32, value: f32): void {
  store<f32>(array + (index << 2), value);
}

export function intAt(array: usize, index: i32): i32 {
  return load<i32>(array + (index << 2));
}

export function setInt(array: usize, index: i32, value: i32): void {
  store<i32>(array + (index << 2), value);
}

/** The four values from `index` on. */
export function fourAt(array: usize, index: i32): v128 {
  return v128.load(array + (index << 2));
}

export function setFour(array: usize, index: i32, values: v128): void {
  v128.store(array + (index << 2), values);
}
