// The types in code that a config names.
import type { Setting } from '../model/setting.js';
import { EXTENSION_POINTS } from '../schema/table.js';
import { findContract, implementedContracts } from '../source/contracts/lookup.js';
import type { Contract } from '../source/contracts/model.js';
import { behaviorElementsInUse } from './queries.js';
import { filtersInUse } from './routing.js';
import type { Endpoint, ResolvedConfig } from './types.js';

/** An endpoint's contract in code. On a service, it must be one that the class implements. */
export function contractInCode(
  { hostContext: { code } }: ResolvedConfig,
  { contract, service, isMetadata }: Endpoint,
): Contract | undefined {
  if (!code || !contract || isMetadata) return undefined;
  return service?.type
    ? implementedContracts(code, service.type).contracts.find(({ name }) => name === contract)
    : findContract(code, contract);
}

/** The attributes that hold an assembly-qualified type name which WCF loads. */
export function typeSettings(config: ResolvedConfig): Setting<string>[] {
  const registrations = EXTENSION_POINTS.flatMap((point) =>
    config.model.extensions[point].custom().map((registration) => ({ point, ...registration })),
  );
  const written = new Set(config.model.elements.filter(({ role }) => role === 'custom').map(({ name }) => name));
  const used = registrations.filter(
    ({ name }) =>
      written.has(name) || config.endpoints.some(({ bindingType, kind }) => bindingType === name || kind === name),
  );
  const attributes = [
    'customUserNamePasswordValidatorType',
    'customCertificateValidatorType',
    'serviceAuthorizationManagerType',
    'serviceAuthenticationManagerType',
    'policyType',
    'customType',
    'samlSerializerType',
    'securityStateEncoderType',
  ] as const;
  const inBehaviors = [...behaviorElementsInUse(config), ...filtersInUse(config)].flatMap((element) => [
    ...attributes.filter((name) => element.has(name)).map((name) => element.text(name)),
    ...(element.name.endsWith('Credentials') && element.has('type') ? [element.text('type')] : []),
  ]);
  return [...used.flatMap(({ element }) => element?.text('type') ?? []), ...inBehaviors].filter(({ value }) => value);
}
