import {
  type ConfigElement,
  doubtIf,
  nameSpan,
  type Report,
  type ResolvedConfig,
  type Rule,
  sectionsLimitedTo,
} from '../../src/rule-api.js';

export const hostingBelowApplication: Rule = {
  id: 'hosting-below-application',
  category: 'hosting',
  severity: 'error',
  on: 'element',
  names: ['serviceHostingEnvironment'],
  summary: '<serviceHostingEnvironment> is written for a file or folder inside an application.',
  why: "The section applies to a whole application, so ASP.NET allows it only at the application's root or above.",
  exceptions: ["ConfigurationErrorsException: allowDefinition='MachineToApplication' beyond application level"],
  *check(_section: ConfigElement, { model, hostContext }: ResolvedConfig): Iterable<Report> {
    const level = model.levels.at(-1);
    // A <location> that names a folder may name an application of its own.
    const isFile = /\.(svc|xamlx|as[hmp]x)$/.test(level?.path ?? '');
    if (!level || !(isFile || hostContext.isBelowApplicationRoot)) return;
    for (const { name, declaration } of sectionsLimitedTo('MachineToApplication', level)) {
      yield {
        at: nameSpan(declaration),
        message: `<${name}> cannot be set for one ${isFile ? 'file' : 'folder'} of an application`,
        help: isFile
          ? 'move the section out of the <location>, to the top level of the Web.config at the root'
          : 'move the section to the Web.config at the root, or make this folder an application in IIS',
        doubt: doubtIf(!isFile, 'only IIS knows which folders are applications'),
      };
    }
  },
};
