/** An assembly-qualified type name, such as `Shop.Audit, Shop, Version=1.0.0.0`. */
export interface QualifiedTypeName {
  readonly name: string;
  readonly assembly: string | undefined;
  readonly version: string | undefined;
  readonly isStrongNamed: boolean;
}

export function readTypeName(text: string): QualifiedTypeName {
  // Generic arguments carry commas of their own, inside brackets.
  const comma = text.indexOf(',', text.lastIndexOf(']') + 1);
  if (comma < 0) return { name: text.trim(), assembly: undefined, version: undefined, isStrongNamed: false };
  const rest = text.slice(comma + 1);
  return {
    name: text.slice(0, comma).trim(),
    assembly: rest.split(',')[0]?.trim(),
    version: /Version\s*=\s*([\d.]+)/i.exec(rest)?.[1],
    isStrongNamed: /PublicKeyToken\s*=\s*[\da-f]{16}/i.test(rest),
  };
}

/** `Orders` for `Shop.Orders`, `Shop.Outer+Orders` and ``Shop.Orders`1[[...]]``. */
export function simpleName(name: string): string {
  const generic = name.search(/[`[]/);
  const plain = generic < 0 ? name : name.slice(0, generic);
  return plain.slice(Math.max(plain.lastIndexOf('.'), plain.lastIndexOf('+')) + 1).trim();
}
