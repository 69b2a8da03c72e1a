import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { relativePath } from '../../src/files/paths.js';
import { openWorkspace } from '../../src/lint/setup.js';
import { client, config, transform } from '../support/configs.js';
import { repository } from '../support/files.js';
import { oldProject, program, referenceTo, sdkProject } from '../support/projects.js';

const calling = (contract) => config(client().replace('IOrders', contract));
const SOLUTION = {
  'Core/Core.csproj': oldProject(
    '',
    '<Compile Include="Orders.cs;Gone.cs;..\\Shared\\*.cs" />',
    '<Import Project="..\\build\\Core.props" />',
  ),
  'Core/Orders.cs': '',
  'Core/Unlisted.cs': '',
  'Shared/Version.cs': '',
  'build/Core.props': '<Project />',
  'Host/Host.csproj': program(referenceTo('Core')),
  'Host/App.config': calling('IAudit'),
  'Host/App.Release.config': transform(''),
  'Site/Site.csproj': sdkProject(),
  'Site/Web.config': config('<client configSource="conf\\client.config" /><bindings configSource="gone.config" />'),
  'Site/conf/client.config': '<client />',
  'Site/api/Web.config': config(''),
  'Site/api/Pay.svc': '',
  'Old/Web.config': config(''),
  'Old/App_Code/Legacy.cs': '',
};
const HOST = ['Host/App.config'];
const SITE = ['Site/Web.config', 'Site/api/Web.config'];

function subjects(files, path) {
  const cwd = repository(files);
  const { workspace } = openWorkspace({ paths: [] }, { cwd });
  return workspace
    .subjectsFor(join(cwd, path))
    .map((subject) => relativePath(cwd, subject))
    .sort();
}

describe('a path', () => {
  const entry = (type, path) => `Project("{${type}}") = "Site", "${path}", "{1}"\r\nEndProject\r\n`;
  const files = {
    ...SOLUTION,
    'Shop.sln':
      entry('FAE04EC0', 'host\\Host.csproj') +
      entry('E24C65DC', 'Old\\') +
      entry('2150E333-8FDC-42A3-9474-1A3956D46DE8', 'Site'),
    'Shop.slnx':
      '<Solution><!-- <Project Path="Host/Host.csproj" /> --><Folder><Project Path="Site/Site.csproj" /></Folder></Solution>',
  };

  test.each([
    ['Shop.sln', [...HOST, 'Old/Web.config']],
    ['Shop.slnx', SITE],
    ['Host/Host.csproj', HOST],
    ['Core/Core.csproj', []],
    ['Core/Orders.cs', HOST],
    ['Core/Unlisted.cs', []],
    ['Shared/Version.cs', HOST],
    ['build/Core.props', HOST],
    ['Directory.Build.props', [...HOST, ...SITE]],
    ['Site/Properties/PublishProfiles/Live.pubxml', SITE],
    ['Old/App_Code/Legacy.cs', ['Old/Web.config']],
  ])('%s leads to its configs', (path, expected) => expect(subjects(files, path)).toEqual(expected));
});
