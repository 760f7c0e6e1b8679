export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Indented, with each list of numbers on one line. */
export function formatJson(value: unknown): string {
  const indented = JSON.stringify(value, null, 2);
  const onOneLine = (_: string, numbers: string): string => `[${numbers.trim().replace(/\s+/g, ' ')}]`;
  return `${indented.replace(/\[\n([-+\d.e,\s]+)\]/g, onOneLine)}\n`;
}
