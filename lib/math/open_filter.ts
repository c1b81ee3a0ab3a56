import { createField, type Field } from "./field.ts";
import { type Filter, filterField } from "./filter.ts";

/** The field beside its mirror images, which is periodic without joining opposite edges. */
function mirrored({ width, height, data }: Field): Field {
  const result = createField(2 * (width - 1), 2 * (height - 1));
  for (let y = 0, i = 0; y < result.height; y++) {
    const row = Math.min(y, result.height - y) * width;
    for (let x = 0; x < result.width; x++) {
      result.data[i++] = data[row + Math.min(x, result.width - x)];
    }
  }
  return result;
}

/** `filterField` for a field whose opposite edges must not mix. The scale of the result is its own. */
export async function filterOpenField(field: Field, filter: Filter): Promise<Field> {
  const whole = await filterField(mirrored(field), {
    ...filter,
    cutoff: filter.cutoff && 2 * filter.cutoff,
  });
  const { width, height } = field, result = createField(width, height, false);
  for (let y = 0; y < height; y++) {
    result.data.set(whole.data.subarray(y * whole.width, y * whole.width + width), y * width);
  }
  return result;
}
