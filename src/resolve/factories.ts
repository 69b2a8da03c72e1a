import { readTypeName } from '../model/type-name.js';

export interface HostKind {
  /** Which endpoints and behaviors the host adds by itself. `unknown`: anything. */
  readonly style: 'soap' | 'web' | 'webScript' | 'data' | 'unknown';
  /** A container builds the service, so `Service` may be a key or an interface, and any constructor will do. */
  readonly isContainer: boolean;
  /** It finds the service with Type.GetType, which needs the assembly name. */
  readonly needsAssemblyName: boolean;
}

const kind = (style: HostKind['style'], isContainer = false, needsAssemblyName = false): HostKind => ({
  style,
  isContainer,
  needsAssemblyName,
});

export const PLAIN_HOST = kind('soap');
export const WEB_HOST = kind('web');
/** Any factory that is not listed, SharePoint's and Castle's among them: these build endpoints in code. */
export const CUSTOM_HOST = kind('unknown', true);

const FACTORIES = new Map<string, HostKind>([
  ['', PLAIN_HOST],
  ['System.ServiceModel.Activation.ServiceHostFactory', PLAIN_HOST],
  ['System.ServiceModel.Activation.WebServiceHostFactory', WEB_HOST],
  ['System.ServiceModel.Activation.WebScriptServiceHostFactory', kind('webScript')],
  ['System.Data.Services.DataServiceHostFactory', kind('data')],
  ['Autofac.Integration.Wcf.AutofacServiceHostFactory', kind('soap', true, true)],
  ['Autofac.Integration.Wcf.AutofacWebServiceHostFactory', kind('web', true, true)],
  ['Autofac.Integration.Wcf.AutofacWebScriptServiceHostFactory', kind('webScript', true, true)],
  ['Ninject.Extensions.Wcf.NinjectServiceHostFactory', kind('soap', true)],
  ['Ninject.Extensions.Wcf.NinjectWebServiceHostFactory', kind('web', true)],
  ['Ninject.Extensions.Wcf.NinjectDataServiceHostFactory', kind('data', true)],
  ['SimpleInjector.Integration.Wcf.SimpleInjectorServiceHostFactory', kind('soap', true)],
  ['Spring.ServiceModel.Activation.ServiceHostFactory', kind('soap', true)],
  ['Spring.ServiceModel.Activation.WebServiceHostFactory', kind('web', true)],
]);

export const hostKindOf = (factory: string | undefined): HostKind =>
  (factory === undefined ? undefined : FACTORIES.get(readTypeName(factory).name)) ?? CUSTOM_HOST;
