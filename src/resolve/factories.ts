import { readTypeName, simpleName } from '../model/type-name.js';
import type { CodeType } from '../source/code-project.js';
import type { Codebase } from '../source/codebase.js';
import { sameName } from '../source/syntax.js';

export interface HostKind {
  /** Which endpoints and behaviors the host adds by itself. `unknown`: anything. */
  readonly style: 'soap' | 'web' | 'webScript' | 'data' | 'unknown';
  /** A container builds the service, so `Service` may be a key or an interface, and any constructor will do. */
  readonly isContainer: boolean;
  /** The factory finds the service with Type.GetType, which needs the assembly name. */
  readonly needsAssemblyName: boolean;
}

const kind = (style: HostKind['style'], isContainer = false, needsAssemblyName = false): HostKind => ({
  style,
  isContainer,
  needsAssemblyName,
});

export const PLAIN_HOST = kind('soap');
export const CONTAINER_HOST = kind('soap', true);
const WEB_HOST = kind('web');
const WEB_CONTAINER_HOST = kind('web', true);
const DATA_HOST = kind('data');
/** Any host that is not listed, SharePoint's and Castle Windsor's among them: these build endpoints in code. */
export const CUSTOM_HOST = kind('unknown', true);

/** Factories, and the hosts that code may create without one. */
const CLASSES = new Map<string, HostKind>([
  ['System.ServiceModel.ServiceHost', PLAIN_HOST],
  ['System.ServiceModel.Web.WebServiceHost', WEB_HOST],
  ['System.ServiceModel.Activation.ServiceHostFactory', PLAIN_HOST],
  ['System.ServiceModel.Activation.WebServiceHostFactory', WEB_HOST],
  ['System.ServiceModel.Activation.WebScriptServiceHostFactory', kind('webScript')],
  ['System.Data.Services.DataServiceHost', DATA_HOST],
  ['System.Data.Services.DataServiceHostFactory', DATA_HOST],
  ['Autofac.Integration.Wcf.AutofacServiceHostFactory', kind('soap', true, true)],
  ['Autofac.Integration.Wcf.AutofacWebServiceHostFactory', kind('web', true, true)],
  ['Autofac.Integration.Wcf.AutofacWebScriptServiceHostFactory', kind('webScript', true, true)],
  ['Ninject.Extensions.Wcf.NinjectServiceHost', CONTAINER_HOST],
  ['Ninject.Extensions.Wcf.NinjectServiceHostFactory', CONTAINER_HOST],
  ['Ninject.Extensions.Wcf.NinjectWebServiceHost', WEB_CONTAINER_HOST],
  ['Ninject.Extensions.Wcf.NinjectWebServiceHostFactory', WEB_CONTAINER_HOST],
  ['Ninject.Extensions.Wcf.NinjectDataServiceHostFactory', kind('data', true)],
  ['Ninject.Extensions.Wcf.SelfHost.NinjectServiceSelfHostFactory', CONTAINER_HOST],
  ['Ninject.Extensions.Wcf.SelfHost.NinjectWebServiceSelfHostFactory', WEB_CONTAINER_HOST],
  ['SimpleInjector.Integration.Wcf.SimpleInjectorServiceHost', CONTAINER_HOST],
  ['SimpleInjector.Integration.Wcf.SimpleInjectorServiceHostFactory', CONTAINER_HOST],
  ['Spring.ServiceModel.SpringServiceHost', CONTAINER_HOST],
  ['Spring.ServiceModel.SpringWebServiceHost', WEB_CONTAINER_HOST],
  ['Spring.ServiceModel.Activation.ServiceHostFactory', CONTAINER_HOST],
  ['Spring.ServiceModel.Activation.WebServiceHostFactory', WEB_CONTAINER_HOST],
  ['Unity.Wcf.UnityServiceHost', CONTAINER_HOST],
  ['Unity.Wcf.UnityServiceHostFactory', CONTAINER_HOST],
]);

/** By the simple name of a class that is outside the scanned projects. */
export const hostKindInCode = (className: string | undefined): HostKind =>
  [...CLASSES].find(([fullName]) => sameName(simpleName(fullName), className))?.[1] ?? CUSTOM_HOST;

export function factoryClass(factory: string | undefined, code: Codebase | undefined): CodeType | undefined {
  const { name } = readTypeName(factory ?? '');
  return name ? code?.typesNamed(name).find(({ fullName }) => fullName === name) : undefined;
}

/** By the full name of a factory. A factory in the scanned source is followed instead. */
export const hostKindOf = (factory: string | undefined): HostKind =>
  factory === '' ? PLAIN_HOST : (CLASSES.get(readTypeName(factory ?? '').name) ?? CUSTOM_HOST);

/** The kind that all these hosts share, or the custom kind if they differ. */
export const commonKind = ([first, ...others]: readonly HostKind[]): HostKind | undefined =>
  others.every((other) => other === first) ? first : CUSTOM_HOST;
