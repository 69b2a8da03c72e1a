// Which runtime a client has, and which parts of .NET Framework do nothing there.

import type { HostContext } from './host-context.js';
import { DOTNET_CLIENT, type Runtime, WCF } from './runtimes.js';

type FrameworkApi = 'config' | 'allowInsecureTransport' | 'ServicePointManager';

const MISSING_APIS: Readonly<Record<Runtime['id'], readonly FrameworkApi[]>> = {
  wcf: [],
  corewcf: [],
  'dotnet-client': ['config', 'allowInsecureTransport', 'ServicePointManager'],
};

/** A library's clients have the runtime of the application that runs them. */
export const clientRuntimeOf = ({ code }: HostContext): Runtime =>
  code?.projects[0].facts.isModernDotNet ? DOTNET_CLIENT : WCF;

/** A finding or a help text must not rely on such an API. */
export const lacksApi = ({ id }: Runtime, api: FrameworkApi): boolean => MISSING_APIS[id].includes(api);
