/** The error that `action` throws, or undefined, for assertions on its code. */
export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  return undefined;
}
