import { describe, expect, test } from 'vitest';
import { lintFiles } from '../../../src/index.js';
import { config, endpoint, service } from '../../support/configs.js';
import { repository } from '../../support/files.js';

const project = (type, items = '') =>
  `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net48</TargetFramework><OutputType>${type}</OutputType></PropertyGroup><ItemGroup>${items}</ItemGroup></Project>`;
const code = (text) => `using System; using System.ServiceModel; namespace Shop { ${text} }`;
const SERVICE = `[ServiceContract] public interface IOrders { [OperationContract] void Place(); }
  public class Orders : IOrders { public void Place() { } }`;
const MISMATCHED = config(service(endpoint('', 'https://shop.example.com/')));
const HOST = 'new ServiceHost(typeof(Orders))';
const FIX = 'Description.Endpoints[0].Binding = new BasicHttpsBinding()';

const lint = (files) => lintFiles('.', { cwd: repository(files) });
const errorsIn = ({ findings }) => findings.filter(({ severity }) => severity === 'error').map(({ file }) => file);

describe('programs that share a library get their own results', () => {
  const programs = (library, extras) => ({
    'Lib/Lib.csproj': project('Library'),
    'Lib/Hosts.cs': code(`${SERVICE} public class Hosts { ${library} }`),
    ...Object.fromEntries(
      Object.entries(extras).flatMap(([name, [main, types = '']]) => [
        [`${name}/${name}.csproj`, project('Exe', '<ProjectReference Include="..\\Lib\\Lib.csproj" />')],
        [`${name}/App.config`, MISMATCHED],
        [`${name}/Program.cs`, code(`class Program { static void Main() { ${main} } } ${types}`)],
      ]),
    ),
  });

  test.each([
    [
      'changes a field of the library',
      `public static ServiceHost Host; public static void Start() { Host = ${HOST}; Host.Open(); }`,
      'Hosts.Start();',
      [`Hosts.Start(); Tuner.Tune();`, `class Tuner { public static void Tune() { Hosts.Host.${FIX}; } }`],
    ],
    [
      'overrides a method of the library',
      `public void Start() { var host = ${HOST}; Tune(host); host.Open(); } protected virtual void Tune(ServiceHost h) { }`,
      'new Hosts().Start();',
      ['new Mine().Start();', `class Mine : Hosts { protected override void Tune(ServiceHost h) { h.${FIX}; } }`],
    ],
  ])('when one %s', async (_, library, plain, special) => {
    const both = await lint(programs(library, { A: [plain], B: special, C: [plain] }));
    const alone = await lint(programs(library, { B: special }));
    const inB = ({ findings }) => findings.filter(({ file }) => file.startsWith('B/'));
    expect(errorsIn(both)).toEqual(['A/App.config', 'C/App.config']);
    expect(inB(both)).toEqual(inB(alone));
  });
});

describe('a limit of the search gives no error, and is listed as skipped', () => {
  const many = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join(' ');
  const loop = (name) => `foreach (var ${name} in new[] { ${many(200, (index) => `${index},`)} })`;

  test.each([
    [
      'nested loops',
      `var host = ${HOST}; ${['a', 'b', 'c', 'd'].map(loop).join(' ')} n = a; host.${FIX}; host.Open();`,
    ],
    [
      'lambdas that each call the one before twice',
      `var host = ${HOST}; Action f0 = () => { n = 1; }; ${many(40, (index) => `Action f${index + 1} = () => { f${index}(); f${index}(); };`)} f40(); host.${FIX}; host.Open();`,
    ],
    [
      'many objects in one variable',
      `var hosts = new[] { ${many(80, (index) => (index === 40 ? `${HOST},` : 'new ServiceHost(typeof(Other)),'))} }; hosts[n].${FIX};`,
    ],
  ])('%s', async (_, main) => {
    const report = await lint({
      'App.config': MISMATCHED,
      'Shop.csproj': project('Exe'),
      'Program.cs': code(`${SERVICE} class Program { static int n; static void Main() { ${main} } }`),
    });
    expect(errorsIn(report)).toEqual([]);
    expect(report.skipped).toContainEqual({
      file: 'Program.cs',
      reason: expect.stringContaining('than wcflint follows'),
    });
  });
});
